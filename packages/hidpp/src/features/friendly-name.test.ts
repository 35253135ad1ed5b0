import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { friendlyName } from "./friendly-name.js";

const A15 = "41 ".repeat(15).trim();

test("reads the name and the default in parts", async () => {
  const { api } = await openFeature(friendlyName, { 0: "10 12 02", 1: `00 ${A15}`, "1 0f": "0f 42 43", 2: "00 4d 58" });
  expect([await api.get(), await api.getDefault(), await api.getMaxBytes()]).toEqual([`${"A".repeat(15)}B`, "MX", 18]);
});

test("writes in parts, even within a character, and resets", async () => {
  const { api, calls } = await openFeature(friendlyName, { 0: "02 12 02", "3 *": "0f", 4: "02" });
  await api.set(`${"A".repeat(14)}é`);
  await api.reset();
  expect(calls).toEqual(["0", `3 00 ${"41 ".repeat(14)}c3`, "3 0f a9", "4"]);
});

test.each(["", "é".repeat(10), "a\0b"])("sends nothing of the name %j", async (name) => {
  const { api, calls } = await openFeature(friendlyName, { 0: "02 12 02" });
  await expect(api.set(name)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.filter((call) => call !== "0")).toEqual([]);
});

test("a length of 0 in the reply is a failed write", async () => {
  const { api } = await openFeature(friendlyName, { 0: "02 12 02", "3 *": "00" });
  await expect(api.set("A")).rejects.toMatchObject({ code: "refused" });
});
