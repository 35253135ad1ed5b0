import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { angleSnapping } from "./angle-snapping.js";

test("reads and sets one byte", async () => {
  const { api, calls } = await openFeature(angleSnapping, { 0: "01", "1 *": "" });
  expect(await api.get()).toBe(true);
  for (const on of [true, false]) await api.set(on);
  expect(calls).toEqual(["0", "1 01", "1"]);
});
