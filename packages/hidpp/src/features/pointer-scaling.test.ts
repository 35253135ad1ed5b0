import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { pointerScaling } from "./pointer-scaling.js";

test("speaks in 1/256, within the limits", async () => {
  const { api, calls } = await openFeature(pointerScaling, { 0: "01 0c", "1 *": "" });
  expect(await api.get()).toBe(1.046875);
  for (const factor of [1.5, 0.18]) await api.set(factor);
  for (const factor of [0.17, 2, Number.NaN])
    await expect(api.set(factor)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls).toEqual(["0", "1 01 80", "1 00 2e"]);
});
