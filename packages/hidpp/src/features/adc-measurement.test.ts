import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { adcMeasurement } from "./adc-measurement.js";

test.each([
  ["0e fb 03", { percent: 55, millivolts: 3835, accuracy: "estimated", status: "charging" }],
  ["0e fb 00", { accuracy: "unknown", status: "unknown" }],
])("%s, as a reply and as an event", async (params, battery) => {
  const { api, heard } = await openFeature(adcMeasurement, { 0: params });
  expect([await api.read(), ...(await heard(api.onChange, 0, params))]).toEqual([battery, battery]);
});

test("a charging fault is an error", async () => {
  expect((await (await openFeature(adcMeasurement, { 0: "0e fb 0b" })).api.read()).status).toBe("error");
});

test("has auto power-off if it answers for it", async () => {
  const { api, calls } = await openFeature(adcMeasurement, { 1: "1e", "2 *": "" });
  expect([await api.hasAutoPowerOff(), await api.getAutoPowerOff()]).toEqual([true, 30]);
  await api.setAutoPowerOff(15);
  expect(calls.at(-1)).toBe("2 0f");
  expect(await (await openFeature(adcMeasurement)).api.hasAutoPowerOff()).toBe(false);
});
