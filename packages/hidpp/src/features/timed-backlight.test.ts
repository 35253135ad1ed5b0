import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { timedBacklight } from "./timed-backlight.js";

test("reads and writes the seconds as Solaar does", async () => {
  const { api, calls } = await openFeature(timedBacklight, { 1: "01 2c", "2 *": "" });
  expect(await api.getSeconds()).toBe(300);
  await api.setSeconds(0x70);
  expect(calls.at(-1)).toBe("2 00 70 09");
});
