import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { batteryLevel } from "./battery-level.js";

test.each([
  ["32 14 00", { percent: 50, accuracy: "estimated", status: "discharging" }],
  ["00 00 01", { accuracy: "unknown", status: "charging" }],
  ["64 32 40", { percent: 100, accuracy: "estimated", status: "unknown" }],
])("%s, as a reply and as an event", async (params, battery) => {
  const { api, heard } = await openFeature(batteryLevel, { 0: params });
  expect([await api.read(), ...(await heard(api.onChange, 0, params))]).toEqual([battery, battery]);
});

test.each([
  ["04 04", { exact: false, levels: 4, rechargeable: true }, "estimated"],
  ["04 02", { exact: false, levels: 4, rechargeable: false }, "estimated"],
  ["64 00", { exact: false, levels: 100, rechargeable: false }, "estimated"],
  ["64 06", { exact: true, levels: 100, rechargeable: true }, "exact"],
])("with the capabilities %s, which are asked once", async (params, capabilities, accuracy) => {
  const { api, heard, calls } = await openFeature(batteryLevel, { 0: "32 14 00", 1: params });
  expect([await api.read(), ...(await heard(api.onChange, 0, "31 30 00"))]).toMatchObject([{ accuracy }, { accuracy }]);
  expect([await api.getCapabilities(), await api.getNextLevel()]).toEqual([capabilities, 20]);
  expect(calls).toEqual(["1", "0", "0"]);
});

test("a finished charge is full, though the level is left at 0", async () => {
  const { api } = await openFeature(batteryLevel, { 0: "00 00 03" });
  expect(await api.read()).toEqual({ percent: 100, accuracy: "estimated", status: "full" });
});
