import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { unifiedBattery } from "./unified-battery.js";

test.each([
  ["41 04 00", { percent: 65, accuracy: "exact", status: "discharging" }],
  ["00 02 01", { percent: 20, accuracy: "estimated", status: "charging" }],
])("%s, as a reply and as an event", async (params, battery) => {
  const { api, heard } = await openFeature(unifiedBattery, { 1: params });
  expect([await api.read(), ...(await heard(api.onChange, 0, params))]).toEqual([battery, battery]);
});

test.each([
  ["0f 03", "00 01 00", { percent: 0, accuracy: "exact", status: "discharging" }],
  ["0f 03", "00 04 01", { percent: 50, accuracy: "estimated", status: "charging" }],
  ["0f 03", "28 04 04", { percent: 40, accuracy: "exact", status: "error" }],
  ["0d 00", "00 01 00", { percent: 5, accuracy: "estimated", status: "discharging" }],
  ["0d 00", "32 04 00", { percent: 50, accuracy: "estimated", status: "discharging" }],
])("with the capabilities %s, %s", async (capabilities, params, battery) => {
  const { api, heard } = await openFeature(unifiedBattery, { 0: capabilities, 1: params });
  expect([await api.read(), ...(await heard(api.onChange, 0, params))]).toEqual([battery, battery]);
});

test.each([
  ["0f 03", { exact: true, levels: 100, rechargeable: true }],
  ["0d 00", { exact: false, levels: 3, rechargeable: false }],
])("the capabilities %s", async (params, capabilities) => {
  expect(await (await openFeature(unifiedBattery, { 0: params })).api.getCapabilities()).toEqual(capabilities);
});
