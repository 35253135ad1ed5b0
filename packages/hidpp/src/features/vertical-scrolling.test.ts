import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { verticalScrolling } from "./vertical-scrolling.js";

test.each([
  ["03 18 00", { type: "3g", notchesPerTurn: 24, linesPerNotch: "system" }],
  ["04 24 03", { type: "microRatchet", notchesPerTurn: 36, linesPerNotch: 3 }],
  ["09 12 ff", { type: 9, notchesPerTurn: 18, linesPerNotch: "page" }],
])("decodes %s", async (reply, info) => {
  expect(await (await openFeature(verticalScrolling, { 0: reply })).api.getInfo()).toEqual(info);
});
