import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { disableKeysByUsage } from "./disable-keys-by-usage.js";

const open = () => openFeature(disableKeysByUsage, { 0: "11", "1 *": "", "2 *": "", 3: "" });
const usages = (count) => Array.from({ length: count }, (_, index) => 0x10 + index);

test("sends sixteen usages at a time", async () => {
  const { api, calls } = await open();
  await api.disableOnly(usages(17));
  await api.enable([0x39, 0x39]);
  expect(calls).toEqual(["0", "3", "1 10 11 12 13 14 15 16 17 18 19 1a 1b 1c 1d 1e 1f", "1 20", "2 39"]);
});

test.each([[usages(18)], [[4, 0]]])("a list that it cannot take changes nothing", async (list) => {
  const { api, calls } = await open();
  await expect(api.disableOnly(list)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.filter((call) => call !== "0")).toEqual([]);
});
