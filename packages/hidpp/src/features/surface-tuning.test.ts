import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { surfaceTuning } from "./surface-tuning.js";

test("reads the tuning in use, and the factory's", async () => {
  expect(await (await openFeature(surfaceTuning, { 0: "010203 040506 070809" })).api.get()).toEqual({
    current: { ledDrive: 4, pixelThreshold: 5, minQuality: 6 },
    factory: { ledDrive: 7, pixelThreshold: 8, minQuality: 9 },
  });
});
