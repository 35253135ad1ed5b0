import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { rgbEffects } from "./rgb-effects.js";

const INFO = { "0 ff ff": "ff 00 01 00 4b 00 04", "0 00 ff": "00 00 00 01 02 07", 0: "", "0 00 01": "00 01 00 01" };
const model = (id) => ({ 3: { 0: `02 00000001 000e ${id}` } });

test("sets volatile effects, and makes way for single LEDs", async () => {
  const { api, calls } = await openFeature(rgbEffects, { ...INFO, "1 *": "" });
  await api.setEffect(0, { name: "fixed", color: 0x010203 });
  await api.setEffect(0, { name: "off" }, { idle: true });
  await api.showSingleLeds();
  const zeros = (count) => "00 ".repeat(count);
  expect(calls.slice(4)).toEqual([`1 00 01 01 02 03 ${zeros(7)}01`, `1 ${zeros(12)}05`, `1 ff 02 ${zeros(10)}01`]);
});

test("leaves power to the firmware when it takes the zones, and keeps the other fields", async () => {
  const replies = { 5: "00 00 01", "5 *": "", 7: "00 00 02 00 3c 01 2c", "7 *": "", 8: "00 02", "8 *": "" };
  const { api, calls, heard } = await openFeature(rgbEffects, replies);
  await api.setHostControl(true);
  await api.setActivityEvents(true);
  await api.setTimeouts({ sleepSeconds: 600 });
  await api.setPowerMode("off");
  const writes = calls.filter((call) => call.length > 1);
  expect(writes).toEqual(["5 01 01 01", "5 01 00 07", "7 01 00 02 00 3c 02 58", "5 01 02 01", "8 01 03"]);
  expect([await api.getPowerMode(), await api.getTimeouts()]).toEqual([
    "saving",
    { idleSeconds: 60, sleepSeconds: 300 },
  ]);
  expect(await heard(api.onActivity, 1, "00")).toEqual([false]);
  expect(await heard(api.onEffectChange, 2, "01 03")).toEqual([{ zone: 1, effect: 3 }]);
});

test("stores an animation only on a model where that was tried, and keeps its colours", async () => {
  const replies = { ...INFO, "3 00 00 40": "00 00 40 01 ff 00 81 80 aa ff", "3 *": "" };
  const g515 = await openFeature(rgbEffects, replies, model("B38940B4C355"));
  await g515.api.setAnimation("shutdown", false);
  expect(g515.calls.at(-1)).toBe("3 01 00 40 02 ff 00 81 80 aa ff");
  const g915 = await openFeature(rgbEffects, replies, model("B354407CC33E"));
  await expect(g915.api.setAnimation("shutdown", false)).rejects.toMatchObject({ code: "unsupported" });
  expect(g915.calls).toEqual(["0 ff ff"]);
});
