import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { gKeys } from "./g-keys.js";

test("counts, diverts and hears the keys", async () => {
  const { api, calls, heard } = await openFeature(gKeys, { 0: "09", "2 *": "" });
  expect(await api.getCount()).toBe(9);
  await api.setDiverted(true);
  await api.setDiverted(false);
  expect(calls).toEqual(["0", "2 01", "2"]);
  expect(await heard(api.onHeld, 0, "05 01 00 80 ff")).toEqual([[1, 3, 9, 32]]);
});
