import { expect, test } from "vitest";
import { atVersion } from "../testing/at-version.js";
import { openFeature } from "../testing/scripted.js";
import { backlight } from "./backlight.js";

const open = (config = "01 0d 3d 45 00 03 03 00 04 00 2c 01 06 00") =>
  openFeature(atVersion(backlight, 3), { 0: config, "1 *": "", 2: "08 03 05 02", "3 *": "" });

test("reads what it has and how it is set", async () => {
  const { api } = await open();
  expect(await api.getCapabilities()).toEqual({
    options: ["startupEffect", "powerSave"],
    modes: ["automatic", "manual"],
    effects: ["static", "breathing", "waves"],
    durations: ["handsOut", "handsIn", "powered"],
  });
  expect(await api.getConfig()).toEqual({
    enabled: true,
    startupEffect: true,
    crownEffect: false,
    powerSave: true,
    mode: "automatic",
    level: 3,
    handsOut: 15,
    handsIn: 20,
    powered: 1500,
  });
});

test.each([
  [{ enabled: false }, "1 00 0d ff 03 03 00 04 00 2c 01 06"],
  [{ mode: "manual", level: 7 }, "1 01 1d ff 07 03 00 04 00 2c 01 06"],
  [{ handsIn: 7200, powerSave: false }, "1 01 09 ff 03 03 00 a0 05 2c 01 06"],
  [{ effect: "waves" }, "1 01 0d 06 03 03 00 04 00 2c 01 06"],
])("%j keeps every other byte", async (change, call) => {
  const { api, calls } = await open();
  await api.setConfig(change);
  expect(calls.at(-1)).toBe(call);
});

test("temporary mode, which a keyboard refuses, is written as automatic", async () => {
  const { api, calls } = await open("01 10 38 00 00 00 01 00 01 00 01 00");
  await api.setConfig({ enabled: false });
  expect(calls.at(-1)).toBe("1 00 08 ff 00 01 00 01 00 01");
});

test("an early version has only its switch and options", async () => {
  const { api, calls } = await openFeature(backlight, { 0: "01 03 03", "1 *": "", 2: "10 04 02" });
  expect(await api.getCapabilities()).toMatchObject({ modes: [], effects: [], durations: [] });
  expect(await api.getState()).toEqual({ levelCount: 16, level: 4, status: "automatic" });
  await api.setConfig({ enabled: false });
  expect(calls.at(-1)).toBe("1 00 03 ff");
});

test.each([
  { level: 8 },
  { handsOut: 7 },
  { powered: 0 },
  { mode: "temporary" },
  { effect: "random" },
  { crownEffect: true },
])("%j is not sent", async (change) => {
  const { api, calls } = await open();
  await expect(api.setConfig(change)).rejects.toThrow(/backlight/);
  expect(calls.filter((call) => call.startsWith("1"))).toEqual([]);
});

test("previews an effect, and hears the keys", async () => {
  const { api, calls, heard } = await open();
  await api.previewEffect("breathing");
  expect(calls.at(-1)).toBe("3 02");
  expect(await heard(api.onChange, 0, "08 05 04 09")).toEqual([
    { levelCount: 8, level: 5, status: "temporary", effect: 9 },
  ]);
});
