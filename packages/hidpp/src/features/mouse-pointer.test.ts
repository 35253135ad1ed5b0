import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { mousePointer } from "./mouse-pointer.js";

test.each([
  ["03e8 05", { dpi: 1000, acceleration: "low", systemCurve: true, verticalTuning: false }],
  ["0320 0a", { dpi: 800, acceleration: "medium", systemCurve: false, verticalTuning: true }],
])("decodes %s", async (reply, info) => {
  expect(await (await openFeature(mousePointer, { 0: reply })).api.getInfo()).toEqual(info);
});
