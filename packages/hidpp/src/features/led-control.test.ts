import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { ledControl } from "./led-control.js";

const LED = { 0: "01", 1: "00 04 01 00 83 07" };

test.each([
  ["00 80", "5 00 00 80 00 40 03 e8 01 2c"],
  ["80 00", "5 00 80 00 00 40 03 e8 01 2c"],
])("answers a mode of %s in the same byte order", async (mode, expected) => {
  const { api, calls } = await openFeature(ledControl, { ...LED, 4: `00 ${mode} 00 ff 07 d0 00 05`, "5 *": "" });
  expect(await api.getState(0)).toEqual({ mode: "breathe", brightness: 255, periodMs: 2000, timeout: 5 });
  await api.setState(0, { mode: "breathe", brightness: 64, periodMs: 1000 });
  expect(calls.at(-1)).toBe(expected);
});

test("tries both spellings of all LEDs, and no mode that the LED lacks", async () => {
  const replies = { ...LED, 4: "00 00 02 00 ff", "5 00 00 02 00 ff": "", 6: "00 04" };
  const { api, calls } = await openFeature(ledControl, replies);
  expect(await api.getLeds()).toEqual([{ index: 0, type: "logo", physicalCount: 1, modes: ["off", "on", "breathe"] }]);
  await api.setState(0, { mode: "on" });
  await expect(api.setState(0, { mode: "blink" })).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.slice(3)).toEqual(["5 00 00 02 ff ff", "5 00 00 02 00 ff"]);
  expect([await api.getState(0), await api.getStoredBehavior(0)]).toEqual([{ mode: "on" }, "auto"]);
});
