import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { hiresWheel } from "./hires-wheel.js";

test("concurrent writes keep each other's bits, and those we do not know", async () => {
  const replies = { 1: "09", "2 *": ([mode]) => Object.assign(replies, { 1: `0${mode.toString(16)}` })[1] };
  const { api } = await openFeature(hiresWheel, replies);
  await Promise.all([api.setMode({ hires: true }), api.setMode({ inverted: true }), api.setMode({ diverted: false })]);
  expect([replies[1], await api.getMode()]).toEqual(["0e", { diverted: false, hires: true, inverted: true }]);
});

test("decodes capabilities and events", async () => {
  const { api, heard } = await openFeature(hiresWheel, { 0: "0f 0c" });
  expect(await api.getCapabilities()).toEqual({ multiplier: 15, canInvert: true });
  expect(await heard(api.onMove, 0, "11 ff fd")).toEqual([{ counts: -3, hires: true }]);
  expect(await heard(api.onRatchetSwitch, 1, "01")).toEqual([true]);
});

test("reads the wheel's sizes with its capabilities, and the ratchet", async () => {
  const { api, calls } = await openFeature(hiresWheel, { 0: "0f 04 18 14", 3: "01" });
  await api.getCapabilities();
  expect(await api.getInfo()).toEqual({ hasSwitch: true, notchesPerTurn: 24, diameterMm: 20 });
  expect([await api.getRatchet(), calls]).toEqual([true, ["0", "3"]]);
});
