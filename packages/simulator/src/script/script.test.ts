import { keyNames } from "@hidkit/evdev/codes";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatScriptLine, parseScript, parseScriptLine, SimulatorError } from "../index.js";

const CLEAN = "0 down BTN_SIDE\n# a comment\n\n8.5 move 40 -3\n16 up 0xc3\n50 focus Fire fox\n";
const LINES = [
  { timeMs: 0, event: { type: "down", button: "BTN_SIDE" }, line: 1 },
  { timeMs: 8.5, event: { type: "move", dx: 40, dy: -3 }, line: 4 },
  { timeMs: 16, event: { type: "up", button: 0xc3 }, line: 5 },
  { timeMs: 50, event: { type: "focus", app: "Fire fox" }, line: 6 },
];

test.each([
  ["clean", CLEAN],
  ["BOM and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["UTF-8 bytes", Buffer.from(`\ufeff${CLEAN}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16BE without a BOM", Buffer.from(CLEAN, "utf16le").swap16()],
  ["odd case and spacing", " 0\tDOWN  btn_side#x\n\t#\n \n8.50 Move\u00a0+40 -3 \n016 Up 195\n50 FOCUS  Fire fox  # y"],
])("reads a script: %s", (_, source) => {
  expect(parseScript(source)).toEqual(LINES);
});

test.each([
  ["down BTN_LEFT", /expected a time in milliseconds.*found "down"/],
  ["-1 wake", /expected a time/],
  ["4 wake", /goes back, from 5 to 4/],
  ["5", /expected an event \(down, up.*the line ends/],
  ["5 jump", /found "jump"/],
  ["5 down BTN_SIDEWAYS", /evdev name.*found "BTN_SIDEWAYS"/],
  ["5 down 0x10000", /control id/],
  ["5 move 1", /expected dy/],
  ["5 move 1.5 2", /dx, a whole number/],
  ["5 wheel 1000001", /within ±1000000/],
  ["5 sleep now", /the end of the line, found "now"/],
  ["5 thumb wiggle", /tap, touch/],
  ["5 focus # nothing", /expected an application/],
  ['5 run "open', /not a JSON string/],
  [`5 run ${"x".repeat(70_000)}`, /longer than 65536/],
])("refuses line %#", (text, message) => {
  const error = { code: "bad-script", line: 2, message: expect.stringMatching(message) };
  expect(() => parseScript(`5 wake\n${text}`)).toThrow(expect.objectContaining(error));
});

test("reads Latin-1, and refuses another code page unless only comments use it", () => {
  expect(parseScript(Buffer.from("1 focus café", "latin1"))).toEqual(parseScript("1 focus café"));
  const error = expect.objectContaining({ line: 2, message: expect.stringContaining("save it as UTF-8") });
  expect(() => parseScript(Buffer.from("0 wake # \xec\xfb\xf8\xfc\n1 focus \xec\xfb\xf8\xfc", "latin1"))).toThrow(
    error,
  );
});

test("refuses a huge script", () => {
  expect(() => parseScript(new Uint8Array(2 ** 25 + 1))).toThrow(/larger than 32 MiB/);
});

test("text is quoted only where it must be", () => {
  const run = (command: string) => formatScriptLine({ timeMs: 1, event: { type: "run", command } });
  expect(run('open "a b" http://c/#d')).toBe('1 run open "a b" http://c/#d');
  expect(run("a # b\n\u009b")).toBe('1 run "a # b\\n\\u009b"');
});

const amount = fc.integer({ min: -1e6, max: 1e6 });
const text = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(...'a #"\\\n\u2028\ufeff') }));
const event = (type: string[], rest = {}) => fc.record({ type: fc.constantFrom(...type), ...rest });
const anyEvent = fc.oneof(
  event(["down", "up"], { button: fc.oneof(fc.nat(0xffff), fc.constantFrom(...keyNames())) }),
  event(["move"], { dx: amount, dy: amount }),
  event(["wheel", "hwheel"], { amount }),
  event(["thumb"], { gesture: fc.constantFrom("tap", "touch", "release", "near", "far") }),
  event(["sleep", "wake", "power-cycle", "unplug", "plug"]),
  event(["focus"], { app: text }),
  event(["set"], { setting: fc.constantFrom("dpi.1", "reportRate"), value: text }),
  event(["run"], { command: text }),
);

test("what is formatted reads back the same", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(), anyEvent)), (steps) => {
      const lines = steps
        .sort(([a], [b]) => a - b)
        .map(([us, event], index) => ({ timeMs: us / 1000, event, line: index + 1 }));
      expect(parseScript(lines.map(formatScriptLine).join("\n"))).toEqual(lines);
    }),
  );
});

test("any line is read, or refused with its number", () => {
  const word = fc.oneof(fc.constantFrom("down", "move", "run", "set", "7", "-0", "#", '"'), text);
  fc.assert(
    fc.property(fc.array(word, { maxLength: 4 }), (words) => {
      let line: ReturnType<typeof parseScriptLine>;
      try {
        line = parseScriptLine(["1", ...words].join(" "), 3);
      } catch (error) {
        expect(error).toBeInstanceOf(SimulatorError);
        expect(error.line).toBe(3);
        return;
      }
      expect(parseScriptLine(formatScriptLine(line), 3)).toEqual(line);
    }),
    { numRuns: 1000 },
  );
});
