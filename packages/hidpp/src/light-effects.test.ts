import fc from "fast-check";
import { expect, test } from "vitest";
import {
  decodeLightEffect,
  encodeLightEffect,
  LIGHT_EFFECT_NAMES,
  LIGHT_WORDS,
  lightParametersOf,
} from "./light-effects.js";
import { Payload } from "./payload.js";
import { hexOf } from "./testing/scripted.js";

const ALL = {
  color: 0x112233,
  background: 0x445566,
  periodMs: 0x07d0,
  ripplePeriodMs: 30,
  intensity: 50,
  speed: 9,
  saturation: 200,
  ramp: "off",
  waveform: "square",
  direction: "left",
};

test.each([
  [0x00, "00 00 00 00 00 00 00 00 00 00"],
  [0x01, "11 22 33 02 00 00 00 00 00 00"],
  [0x02, "11 22 33 09 00 00 00 00 00 00"],
  [0x03, "00 00 00 00 00 07 d0 32 00 00"],
  [0x04, "00 00 00 00 00 00 d0 06 32 07"],
  [0x05, "44 55 66 11 22 33 00 00 00 00"],
  [0x0a, "11 22 33 07 d0 02 32 00 00 00"],
  [0x0b, "11 22 33 00 00 1e 00 00 00 00"],
  [0x15, "00 c8 00 00 00 00 07 d0 32 00"],
  [0x16, "00 c8 00 00 00 00 07 d0 32 06"],
  [0x17, "11 22 33 c8 00 00 00 1e 00 00"],
])("effect %i is %s", (id, bytes) => {
  expect(hexOf(encodeLightEffect(id, ALL))).toBe(bytes);
});

test("every effect reads back the parameters that it has", () => {
  const upTo = (max, min = 0) => fc.integer({ min, max });
  const parameters = fc.record({
    ...{ color: upTo(0xffffff), background: upTo(0xffffff), periodMs: upTo(0xffff), ripplePeriodMs: upTo(0xffff) },
    ...{ intensity: upTo(100, 1), speed: upTo(255), saturation: upTo(255) },
    ...Object.fromEntries(Object.entries(LIGHT_WORDS).map(([name, words]) => [name, fc.constantFrom(...words)])),
  });
  fc.assert(
    fc.property(fc.constantFrom(...LIGHT_EFFECT_NAMES), parameters, ([id, name], given) => {
      const read = decodeLightEffect(id, new Payload(Uint8Array.from(encodeLightEffect(id, given))), 0);
      expect(read).toEqual({ name, ...Object.fromEntries(lightParametersOf(id).map((key) => [key, given[key]])) });
    }),
  );
});

test.each([{ intensity: 0 }, { color: 0x1000000 }, { periodMs: 1.5 }, { waveform: "round" }])("refuses %o", (bad) => {
  expect(() => encodeLightEffect(10, bad)).toThrow(expect.objectContaining({ code: "invalid-argument" }));
});
