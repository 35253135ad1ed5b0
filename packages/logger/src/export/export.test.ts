import fc from "fast-check";
import { expect, test } from "vitest";
import { createTimeline, LoggerError, parseTimeZone, toCsv, toJson, toSvg } from "../index.js";
import { timeTicks } from "./axes.js";

const START = Date.UTC(2026, 1, 7, 12) / 1000;

function recording(temperatures, more = {}) {
  const limits = { temperatureHighC: 8, temperatureLowC: 2, humidityHighRh: 0, humidityLowRh: 0 };
  return {
    model: "Model",
    serial: "S1",
    configuration: { startDelayS: 0, intervalS: 60, ...limits },
    timeline: createTimeline(parseTimeZone("-05:00"), { nowMs: 0 }),
    records: temperatures.map((temperatureC, index) => ({ time: START + index * 60, temperatureC, humidityRh: 50 })),
    expected: temperatures.length,
    ...more,
  };
}

const curveOf = (svg) => /class="curve" d="([^"]*)/.exec(svg)[1];

test("CSV keeps numbers as numbers, marks excesses, and takes limits of 0 and 0 as off", () => {
  expect(toCsv(recording([-1.5, 8, null])).split("\r\n")).toEqual([
    "time,temperature_c,humidity_rh,alarm,serial",
    "2026-02-07T12:00:00-05:00,-1.5,50.0,temperature-low,S1",
    "2026-02-07T12:01:00-05:00,8.0,50.0,,S1",
    "2026-02-07T12:02:00-05:00,,50.0,,S1",
    "",
  ]);
});

test.each([
  ["=1+1", "'=1+1"],
  ["@A1", "'@A1"],
  ["-2", "'-2"],
  [" +2", `"' +2"`],
  ['a,"b', '"a,""b"'],
  ["a;=1", `"a;'=1"`],
])("the serial %j stays text in CSV", (serial, cell) => {
  expect(toCsv(recording([5], { serial })).split("\r\n")[1]).toBe(`2026-02-07T12:00:00-05:00,5.0,50.0,,${cell}`);
});

test("JSON and the chart say that a download was short", () => {
  const short = recording([5, 9], { expected: 7, problem: new LoggerError("timeout", "Silence") });
  const document = JSON.parse(toJson(short));
  expect(document).toMatchObject({ version: 1, complete: false, expected: 7, problem: { code: "timeout" } });
  expect(document.records[1]).toMatchObject({ time: "2026-02-07T12:01:00-05:00", alarms: ["temperature-high"] });
  expect(toSvg(short)).toContain("Incomplete: 2 of 7");
});

test("the chart draws near limits, names far ones, and breaks the curve at a gap", () => {
  const svg = toSvg(recording([4, 5, null, 5, 6]));
  expect(svg.match(/class="limit"/g)).toHaveLength(2);
  expect(curveOf(svg).match(/M/g)).toHaveLength(2);
  const hot = toSvg(recording([70, 71]));
  expect(hot).toContain("high 8.0 ↓");
  expect(hot).not.toContain('class="limit"');
});

test("a full logger makes a small chart that keeps a single peak", () => {
  const svg = toSvg(recording(Array.from({ length: 64_000 }, (_, index) => (index === 31_337 ? 30 : 4 + (index % 3)))));
  expect(svg.length).toBeLessThan(80_000);
  expect(svg).toMatch(/class="outside" d="M[\d.]+ [\d.]+h0"/);
});

test("any records and any serial make a chart of our own elements and finite numbers", () => {
  const temperatures = fc.array(fc.option(fc.integer({ min: -1999, max: 3000 }).map((tenths) => tenths / 10)));
  const serial = fc.array(fc.constantFrom("<script>", "&", '"', "\0", "\ud800", "a")).map((parts) => parts.join(""));
  const property = fc.property(temperatures, serial, (values, text) => {
    const svg = toSvg(recording(values, { serial: text }));
    expect(svg).not.toMatch(/NaN|Infinity|undefined|<(?!\/?(svg|title|rect|text|path)\b)|&(?!#\d+;)|\0|\p{Cs}/u);
  });
  fc.assert(property);
});

test("the time axis repeats the hour that autumn repeats", () => {
  const fromMs = Date.parse("2026-10-24T22:00:00Z");
  const ticks = timeTicks(fromMs, fromMs + 5 * 3_600_000, parseTimeZone("Europe/Berlin"));
  expect(ticks.map(({ time }) => time)).toEqual(["00:00", "01:00", "02:00", "02:00", "03:00", "04:00"]);
});
