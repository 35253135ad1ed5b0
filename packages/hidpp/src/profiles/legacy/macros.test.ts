import fc from "fast-check";
import { expect, test } from "vitest";
import { bytes, hexOf } from "../../testing/scripted.js";
import { blankSector } from "../checksum.js";
import { encodeStep } from "./macro-code.js";
import { readMacro } from "./macro-reader.js";
import { asStored, MacroWriter, wholePage } from "./macro-writer.js";

function stored(code, offset = 0) {
  const page = blankSector(512);
  page.set(bytes(code), offset);
  return readMacro(new Map([[7, page]]), { page: 7, offset }).steps;
}

test.each([
  [{ op: "delay", ms: 8 }, "80"],
  [{ op: "delay", ms: 104 }, "98"],
  [{ op: "delay", ms: 204 }, "a8"],
  [{ op: "delay", ms: 804 }, "d9"],
  [{ op: "delay", ms: 1892 }, "fe"],
  [{ op: "delay", ms: 205 }, "43 00 cd"],
  [{ op: "move", dx: -20, dy: 3 }, "60 ff ec 00 03"],
  [{ op: "buttonDown", buttons: 0x104 }, "40 04 01"],
  [{ op: "wheel", notches: -1 }, "24 ff"],
  [{ op: "consumerDown", usage: 0x223 }, "42 02 23"],
])("%o is %s", (step, code) => {
  expect([hexOf(encodeStep(step)), stored(code)]).toEqual([code, [step]]);
});

test("a modifier goes down before its key, and up after it", () => {
  const codes = ["keyDown", "keyUp"].map((op) => hexOf(encodeStep({ op, modifiers: 1, key: 6 })));
  expect(codes).toEqual(["22 01 20 06", "21 06 23 01"]);
});

test("jumps count words, and their targets are padded to an even byte", () => {
  const steps = [
    { op: "jumpIfReleased", to: 3, ms: 400 },
    { op: "wheel", notches: 1 },
    { op: "jumpIfHeld", to: 1 },
  ];
  const writer = new MacroWriter([{ page: 7, start: 16, end: 510 }]);
  expect(writer.add(steps)).toEqual({ page: 7, offset: 16 });
  const code = "61 01 90 07 0e 00 24 01 45 07 0b 00 ff";
  expect([hexOf(writer.pages.get(7).subarray(16, 29)), stored(code, 16)]).toEqual([code, steps]);
});

test("an unknown instruction, a jump out of reach and a run off the page cannot be followed", () => {
  expect([stored("25 00"), stored("44 12 00"), stored("20 04", 508)]).toEqual([undefined, undefined, undefined]);
});

const anyStep = fc.oneof(
  fc.record({ op: fc.constantFrom("keyDown", "keyUp"), modifiers: fc.constant(0), key: fc.nat(255) }),
  fc.record({ op: fc.constant("delay"), ms: fc.nat(2000) }),
  fc.record({ op: fc.constant("move"), dx: fc.integer({ min: -32768, max: 32767 }), dy: fc.nat(9) }),
  fc.record({ op: fc.constantFrom("waitForRelease", "repeatWhileHeld") }),
  fc.record({ op: fc.constant("jumpIfHeld"), to: fc.nat() }),
  fc.record({ op: fc.constant("jumpIfReleased"), to: fc.nat(), ms: fc.nat(65535) }),
);
const anyMacro = fc
  .array(anyStep, { maxLength: 200, size: "max" })
  .map((steps) => steps.map((step) => ("to" in step ? { ...step, to: step.to % (steps.length + 1) } : { ...step })));

test("macros read back as written, across pages in any order, and never touch a checksum", () => {
  fc.assert(
    fc.property(fc.array(anyMacro, { maxLength: 3 }), (macros) => {
      const writer = new MacroWriter([9, 10, 7, 16, 3, 4, 5].map(wholePage));
      const starts = macros.map((steps) => writer.add(steps));
      expect(starts.map((start) => readMacro(writer.pages, start).steps)).toEqual(macros);
      for (const page of writer.pages.values()) expect(hexOf(page.subarray(510))).toBe("ff ff");
    }),
  );
});

test("whatever bytes can be followed give steps that can be stored", () => {
  const likely = fc.oneof(fc.constantFrom(0, 1, 7, 0x20, 0x44, 0x45, 0x61, 0xff), fc.nat(12));
  fc.assert(
    fc.property(fc.array(likely, { maxLength: 30 }), (code) => {
      const steps = stored(hexOf(code)) ?? [];
      expect(asStored(steps).length).toBeLessThanOrEqual(steps.length);
    }),
  );
});
