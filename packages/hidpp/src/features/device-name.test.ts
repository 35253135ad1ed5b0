import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { deviceKindName, deviceName } from "./device-name.js";

test("joins the parts of a name, even within a character", async () => {
  const { api } = await openFeature(deviceName, { 0: "12", 1: `${"41 ".repeat(15)} c3`, "1 10": "a9 42 43", 2: "03" });
  expect([await api.getName(), await api.getKind()]).toEqual([`${"A".repeat(15)}éB`, "mouse"]);
});

test("an unknown kind is passed on raw", async () => {
  expect(await (await openFeature(deviceName, { 2: "40" })).api.getKind()).toBe(0x40);
});

test("the later kinds have names too", () => {
  expect(["mouse", 9, 16, 19, 20].map(deviceKindName)).toEqual(["mouse", "webcam", "light", "adapter", undefined]);
});
