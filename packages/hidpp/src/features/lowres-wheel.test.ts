import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { lowresWheel } from "./lowres-wheel.js";

test("diverts the wheel, and hears signed notches", async () => {
  const { api, calls, heard } = await openFeature(lowresWheel, { 0: "01", "1 *": "" });
  expect(await api.getMode()).toEqual({ diverted: true });
  for (const diverted of [true, false]) await api.setMode({ diverted });
  expect(calls).toEqual(["0", "1 01", "1"]);
  expect(await heard(api.onMove, 0, "fe")).toEqual([{ counts: -2 }]);
});
