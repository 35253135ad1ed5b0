import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { batteryVoltage } from "./battery-voltage.js";

test.each([
  ["0e e3 00", { percent: 50, millivolts: 3811, accuracy: "estimated", status: "discharging" }],
  ["10 68 81", { percent: 100, millivolts: 4200, accuracy: "estimated", status: "full" }],
  ["0d 48 88", { percent: 0, millivolts: 3400, accuracy: "estimated", status: "charging" }],
])("%s, as a reply and as an event", async (params, battery) => {
  const { api, heard } = await openFeature(batteryVoltage, { 0: params });
  expect([await api.read(), ...(await heard(api.onChange, 0, params))]).toEqual([battery, battery]);
});

test("the critical flag outweighs the curve", async () => {
  const { api } = await openFeature(batteryVoltage, { 0: "0e 85 20" });
  expect(await api.read()).toEqual({ percent: 5, millivolts: 3717, accuracy: "estimated", status: "discharging" });
});

test.each([
  ["80", "standard"],
  ["88", "fast"],
  ["90", "slow"],
  ["08", undefined],
])("the charge rate of the flags %s", async (flags, rate) => {
  expect(await (await openFeature(batteryVoltage, { 0: `0e e3 ${flags}` })).api.getChargeRate()).toBe(rate);
});
