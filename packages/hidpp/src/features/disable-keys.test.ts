import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { disableKeys } from "./disable-keys.js";

test("changes one key, and keeps the others and unknown bits", async () => {
  const { api, calls } = await openFeature(disableKeys, { 0: "19", 1: "88", "2 *": "" });
  expect([await api.getKeys(), await api.getDisabled()]).toEqual([["capsLock", "insert", "windows"], ["insert"]]);
  await api.setDisabled("windows", true);
  await api.setDisabled("insert", false);
  await expect(api.setDisabled("numLock", true)).rejects.toMatchObject({ code: "unsupported" });
  expect(calls.filter((call) => call.startsWith("2"))).toEqual(["2 98", "2 80"]);
});
