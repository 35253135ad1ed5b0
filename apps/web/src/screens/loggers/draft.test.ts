import { openLogger } from "@hidkit/logger";
import { createSimulation } from "@hidkit/simulator";
import fc from "fast-check";
import { expect, test } from "vitest";
import { entryOf, review } from "./draft.js";
import { formatDrift, formatDuration } from "./wording.js";

const capabilitiesOf = async (spec) =>
  openLogger(await createSimulation([spec]).backend.open({ vendorId: 0x246c })).capabilities;
const [mesavss, elitech] = [await capabilitiesOf("slog-30"), await capabilitiesOf("rc-4h-pro")];
const current = {
  startDelayS: 60,
  intervalS: 180,
  temperatureHighC: 8,
  temperatureLowC: 2,
  humidityHighRh: 85,
  humidityLowRh: 20,
};

test.each([
  ["intervalS", "1.1", 3600, { intervalS: 3960 }],
  ["intervalS", "180", 1, {}],
  ["temperatureLowC", " −2,5 ", 1, { temperatureLowC: -2.5 }],
  ["temperatureHighC", "8.04", 1, {}],
  ["temperatureHighC", "Off", 1, { temperatureHighC: null }],
])("%s typed as %j", (field, text, scale, change) => {
  expect(review({ [field]: { text, scale } }, current, elitech)).toEqual({ change, errors: {} });
});

test.each([
  ["intervalS", "1,000", 'not "1,000"'],
  ["intervalS", "15", "a multiple of 10"],
  ["startDelayS", "", "must be a number"],
  ["startDelayS", "0x10", "must be a number"],
  ["temperatureHighC", "", "or off"],
  ["temperatureHighC", "1", "would be above the high one"],
  ["humidityLowRh", "off", "must be a number"],
  ["humidityHighRh", "101", "from 0 to 100"],
])("%s refuses %j", (field, text, message) => {
  const { errors } = review({ [field]: { text, scale: 1 } }, current, elitech);
  expect(errors).toEqual({ [field]: expect.stringContaining(message) });
});

test("any duration reads back as it was shown", () => {
  const property = fc.property(fc.integer({ min: 0, max: 2 ** 32 - 1 }), fc.constantFrom(1, 60, 3600), (any, unit) => {
    const startDelayS = any - (any % unit);
    const draft = { startDelayS: entryOf("startDelayS", startDelayS) };
    expect(review(draft, { ...current, startDelayS: -1 }, mesavss).change).toEqual({ startDelayS });
  });
  fc.assert(property, { seed: 1 });
});

test("durations and drift are in words", () => {
  expect([0, 180, 90_061].map(formatDuration)).toEqual(["0 s", "3 min", "1 d 1 h 1 min 1 s"]);
  expect([-1, 2, -3600].map(formatDrift)).toEqual(["None", "2 s ahead", "1 h behind"]);
});
