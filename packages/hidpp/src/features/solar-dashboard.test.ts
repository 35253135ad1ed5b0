import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { solarDashboard } from "./solar-dashboard.js";

test.each([
  [0, "60 00 00", { cause: "battery", percent: 96 }],
  [1, "60 01 3f", { cause: "measurement", percent: 96, lux: 319 }],
  [2, "60 00 00", { cause: "button", percent: 96 }],
])("event %i", async (event, params, report) => {
  const { api, heard } = await openFeature(solarDashboard);
  expect(await heard(api.onReport, event, `${params} 06 72 47 4f 4f 44`)).toEqual([report]);
});

test("starts and stops measuring, and shows an LED", async () => {
  const { api, calls } = await openFeature(solarDashboard, { "0 *": "", "1 *": "" });
  await api.startMeasuring(5, 2);
  await api.stopMeasuring();
  await api.showLed("green");
  expect(calls).toEqual(["0 05 02", "0", "1 03"]);
});
