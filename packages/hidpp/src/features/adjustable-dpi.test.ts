import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { adjustableDpi } from "./adjustable-dpi.js";

test("reads a full list that has no terminator, and sets a sensor", async () => {
  const list = "01 0190 0320 04b0 0640 07d0 e1f4 0bb8";
  const { api, calls } = await openFeature(adjustableDpi, { 0: "02", "1 01": list, "2 01": "01 06 40", "3 *": "" });
  expect(await api.getValues(1)).toEqual([400, 800, 1200, 1600, 2000, 2500, 3000]);
  expect([await api.getSensorCount(), await api.get(1)]).toEqual([2, 1600]);
  await api.set(1, 800);
  expect(calls.at(-1)).toBe("3 01 03 20");
});

test("a current value of zero is the default", async () => {
  expect(await (await openFeature(adjustableDpi, { 2: "00 00 00 03 e8" })).api.get(0)).toBe(1000);
});

test.each([
  ["00 0640 03e8", 1000],
  ["00 0640", undefined],
])("the default in %s is %s", async (reply, dpi) => {
  expect(await (await openFeature(adjustableDpi, { 2: reply })).api.getDefault(0)).toBe(dpi);
});
