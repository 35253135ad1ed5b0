import { expect, test } from "vitest";
import { hexOf, openFeature } from "../testing/scripted.js";
import { profileManagement } from "./profile-management.js";

test("sets the mode", async () => {
  const { api, calls } = await openFeature(profileManagement, { "6 *": "" });
  await api.setMode("host");
  await api.setMode("onboard");
  expect(calls).toEqual(["6 05", "6 03"]);
});

test("loads a sector, and reads it line by line", async () => {
  const { api } = await openFeature(profileManagement, { "8 01 02 00 12": "", 12: "aa", "12 00 10": "bb cc dd" });
  expect(hexOf(await api.readSector(2, 18))).toBe(`aa ${"00 ".repeat(15)}bb cc`);
});
