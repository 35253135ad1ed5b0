import { expect, test } from "vitest";
import { atVersion } from "../testing/at-version.js";
import { openFeature } from "../testing/scripted.js";
import { illumination } from "./illumination.js";

const RANGES = { 2: "07 00 14 00 fa 00 01 0a", 7: "07 0a 8c 19 64 00 64 0a" };

test("reads, writes and hears the switch, the brightness and the temperature", async () => {
  const replies = { ...RANGES, 0: "01", 3: "00 3b", 8: "0f a0", "1 *": "", "4 *": "", "9 *": "" };
  const { api, calls, heard } = await openFeature(illumination, replies);
  expect([await api.isOn(), await api.brightness.get(), await api.temperature.get()]).toEqual([true, 59, 4000]);
  await api.setOn(true);
  await api.brightness.set(135);
  await api.temperature.set(4600);
  await expect(api.temperature.set(4650)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.slice(3)).toEqual(["1 01", "2", "4 00 87", "7", "9 11 f8"]);
  expect(await heard(api.onSwitch, 0, "00")).toEqual([false]);
  expect(await heard(api.brightness.onChange, 1, "00 fa")).toEqual([250]);
  expect(await heard(api.temperature.onChange, 2, "19 64")).toEqual([6500]);
});

test("levels are a range, or a list in pages", async () => {
  const pages = { 5: "e0 08 00 14 00 15 00 16 00 17 00 18 00 19 00 1a", "5 70": "20 78 00 fa" };
  const { api, calls } = await openFeature(illumination, {
    ...RANGES,
    ...pages,
    10: "01 00 0a 8c 19 64 00 c8",
    "6 *": "",
  });
  const list = [20, 21, 22, 23, 24, 25, 26, 250];
  expect(await api.brightness.getLevels()).toEqual(list);
  expect(await api.temperature.getLevels()).toEqual({ min: 2700, max: 6500, step: 200 });
  for (const levels of [list, { min: 20, max: 220, step: 50 }]) await api.brightness.setLevels(levels);
  await api.brightness.resetLevels();
  await expect(api.brightness.setLevels([30, 20])).rejects.toThrow("must rise");
  expect(calls.slice(4)).toEqual([`6 ${pages[5]}`, `6 ${pages["5 70"]}`, "6 01 00 00 14 00 dc 00 32", "6 02"]);
});

test("only version 1 is asked for its brightness limit", async () => {
  const limit = async (version) =>
    (await openFeature(atVersion(illumination, version), { 12: "00 c8" })).api.getBrightnessLimit();
  expect([await limit(0), await limit(1)]).toEqual([undefined, 200]);
});
