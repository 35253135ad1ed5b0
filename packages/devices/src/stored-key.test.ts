import fc from "fast-check";
import { expect, test } from "vitest";
import { formatStoredKey, normalStoredKey, parseStoredKey } from "./stored-key.js";

test("whatever a device holds reads as text that sets the same bytes", () => {
  const action = fc.record({
    type: fc.oneof(fc.nat(9), fc.nat(255)),
    value: fc.oneof(fc.nat(255), fc.nat(0xffff)),
    modifiers: fc.oneof(fc.constant(0), fc.nat(255)),
  });
  fc.assert(
    fc.property(action, (one) => void expect(parseStoredKey(formatStoredKey(one))).toEqual({ ...one })),
    { numRuns: 2000 },
  );
});

test.each([
  [" Shift + CTRL+KEY_T", "ctrl+shift+t", 1, 0x17, 3],
  ["Meta", "super", 1, 0, 8],
  ["f24", "f24", 1, 0x73, 0],
  ["compose", "compose", 1, 0x65, 0],
  ["raw:0700CD00", "playpause", 7, 0xcd, 0],
  ["BTN_SIDE", "btn_side", 2, 8, 0],
])("%s is %s", (text, normal, type, value, modifiers) => {
  expect([normalStoredKey(text), parseStoredKey(text)]).toEqual([normal, { type, value, modifiers }]);
});

test.each(["", "a+b", "ctrl+", "ctrl+mute", "raw:12", "constructor"])("%j is no key", (text) => {
  expect(normalStoredKey(text)).toBeUndefined();
});
