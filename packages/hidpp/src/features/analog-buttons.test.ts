import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { analogButtons } from "./analog-buttons.js";

const replies = { 0: "00 03 28 14 14", "2 01": "01 14 0d 0c", "1 *": "" };

test("reads levels, and leaves out the third button", async () => {
  const { api } = await openFeature(analogButtons, replies);
  expect(await api.getCapabilities()).toEqual({
    buttons: ["left", "right"],
    max: { actuation: 10, rapidTrigger: 5, haptics: 5 },
  });
  expect(await api.get("right")).toEqual({ actuation: 5, rapidTrigger: 3, haptics: 3 });
});

test.each([
  [{ actuation: 10 }, "1 01 28 0d 0c"],
  [{ rapidTrigger: 1 }, "1 01 14 05 0c"],
  [{ haptics: 0 }, "1 01 14 0d"],
])("writing %o keeps the other levels and the firmware's flag", async (change, write) => {
  const { api, calls } = await openFeature(analogButtons, replies);
  await api.set("right", change);
  expect(calls.at(-1)).toBe(write);
});

test.each([
  ["right", { actuation: 0 }],
  ["right", { haptics: 6 }],
  ["middle", { haptics: 1 }],
])("refuses %s %o", async (button, change) => {
  const { api } = await openFeature(analogButtons, replies);
  await expect(api.set(button, change)).rejects.toMatchObject({ code: "invalid-argument" });
});
