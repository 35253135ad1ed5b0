import { expect, test } from "vitest";
import { createTimeline, parseTimeZone, seriesOf, thinSamples } from "../index.js";

test("a full logger thins to four samples a column, and keeps its peaks and gaps", () => {
  const odd = { 1234: 30, 40000: null, 50001: -9 };
  const records = Array.from({ length: 64_000 }, (_, time) => ({
    time,
    temperatureC: time in odd ? odd[time] : 4 + (time % 3),
    humidityRh: null,
  }));
  const configuration = { temperatureLowC: 2, temperatureHighC: 8 };
  const recording = { records, configuration, timeline: createTimeline(parseTimeZone("UTC"), { nowMs: 0 }) };
  const series = seriesOf(recording, "temperatureC");
  expect(series).toMatchObject({ min: -9, max: 30, outside: 2 });
  expect(seriesOf(recording, "humidityRh")).toBeUndefined();

  const drawn = thinSamples(series.samples, (unixMs) => unixMs / 80_000);
  expect(drawn.length).toBeLessThanOrEqual(4 * 800);
  expect(drawn.map(({ value }) => value)).toEqual(expect.arrayContaining([30, -9]));
  expect(drawn.filter(({ detached }) => detached).map(({ unixMs }) => unixMs)).toEqual([0, 40_001_000]);
});
