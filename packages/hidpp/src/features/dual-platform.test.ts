import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { dualPlatform } from "./dual-platform.js";

test("reads with function 1 and writes with function 2", async () => {
  const { api, calls, heard } = await openFeature(dualPlatform, { 1: "01", "2 *": "" });
  await api.set(1);
  expect([await api.get(), calls, await heard(api.onChange, 0, "00")]).toEqual([1, ["2 01", "1"], [0]]);
});
