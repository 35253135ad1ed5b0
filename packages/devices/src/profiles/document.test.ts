import fc from "fast-check";
import { expect, test } from "vitest";
import { formatProfileDocument, ProfileError, readProfileDocument } from "./index.js";

const read = (profile) => readProfileDocument({ version: 1, profiles: [profile] }).profiles[0];
const button = (binding) => ({ buttons: { 1: binding } });

test.each([
  [" Back ", { type: "mouse", buttons: 8 }],
  ["left+button16", { type: "mouse", buttons: 0x8001 }],
  ["GSHIFT", { type: "special", action: "gShift" }],
  [{ keys: "Control + KEY_PAGEUP" }, { type: "key", modifiers: 1, key: 0x4b }],
  [{ keys: "altgr+0" }, { type: "key", modifiers: 0x40, key: 0x27 }],
  [{ keys: "super" }, { type: "key", modifiers: 8, key: 0 }],
  [{ keys: "\\" }, { type: "key", modifiers: 0, key: 0x31 }],
  [{ keys: "f24" }, { type: "key", modifiers: 0, key: 0x73 }],
  [{ keys: "volumedown" }, { type: "consumer", usage: 0xea }],
  [{ keys: "refresh" }, { type: "consumer", usage: 0x227 }],
  [{ keys: "media:0x29d" }, { type: "consumer", usage: 0x29d }],
  [{ selectProfile: 2 }, { type: "special", action: "selectProfile", profile: 2 }],
])("a button reads %j", (written, binding) => {
  expect(read(button(written)).buttons).toEqual([binding]);
});

test("a jump counts the steps as they are written", () => {
  const [{ steps }] = read(button({ macro: [{ tap: "a" }, { delay: 5 }, { jump: 2 }] })).buttons;
  expect(steps.slice(2)).toEqual([
    { op: "delay", ms: 5 },
    { op: "jump", to: 2 },
  ]);
});

test.each([
  [{ nmae: "a" }, 'profiles.1.nmae: unknown field "nmae"'],
  [{ name: "a", Name: "b" }, "name is given twice"],
  [{ dpi: [800, "900"] }, 'profiles.1.dpi.2: expected a whole number, found "900"'],
  [{ color: "reddish" }, "expected a colour"],
  [{ buttons: { 0: "left" } }, "expected a number from 1"],
  [button("ctrl+c"), 'for keys, write { "keys"'],
  [button({ keys: "a+b" }), "only one key"],
  [button({ keys: "ctrl+mute" }), "cannot be part of a chord"],
  [button({ keys: "a", raw: "00" }), "exactly one"],
  [button({ macro: [{ jump: 3 }] }), "profiles.1.buttons.1.macro.1: the macro has no step 3"],
  [{ lights: { logo: { effect: "cycle" } } }, '"periodMs" is missing'],
  [{ lights: { logo: { effect: "cycle", periodMs: 1, color: "red" } } }, 'unknown field "color"'],
])("%j is refused", (profile, message) => {
  expect(() => read(profile)).toThrow(message);
});

test("a later version is refused before its fields are", () => {
  expect(() => readProfileDocument({ version: 2, novelty: 1 })).toThrow("reads version 1, not 2");
});

test("what only HID++ 1.0 has survives the file, and a name stays text", () => {
  const steps = [
    { op: "jumpIfReleased", to: 2, ms: 40 },
    { op: "jumpIfHeld", to: 0 },
  ];
  const profile = {
    name: "\u001b[2J\u202e\u00a0",
    dpi: [{ x: 400, y: 800, leds: [true, false] }],
    leds: [false],
    extra: { flag: true },
    buttons: [{ type: "macro", steps }],
  };
  const text = formatProfileDocument({ profiles: [profile] });
  expect(text).toMatch(/^[\n -~]*$/);
  expect(readProfileDocument(JSON.parse(text)).profiles).toEqual([profile]);
});

test("any value is read, or refused with its path", () => {
  const places = [
    (value) => value,
    button,
    (macro) => button({ macro }),
    (logo) => ({ lights: { logo } }),
    (dpi) => ({ dpi }),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...places), fc.jsonValue(), (place, value) => {
      try {
        read(place(value));
      } catch (error) {
        expect(error).toBeInstanceOf(ProfileError);
        expect(error.path.slice(0, 2)).toEqual(["profiles", 1]);
      }
    }),
  );
});
