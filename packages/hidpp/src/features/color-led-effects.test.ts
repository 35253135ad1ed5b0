import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { colorLedEffects } from "./color-led-effects.js";

const ZONE = {
  0: "01 00 01 00 01",
  1: "00 00 02 03",
  2: "00 00 00 00",
  "2 00 01": "00 01 00 0a",
  "2 00 02": "00 02 00 63",
};

test("sets an effect by its index in the zone, and in flash only on request", async () => {
  const { api, calls } = await openFeature(colorLedEffects, { ...ZONE, "3 *": "", "5 *": "" });
  expect(await api.getZones()).toMatchObject([{ index: 0, location: "logo" }]);
  await api.setEffect(0, { name: "breathe", color: 0xff0000, periodMs: 2000 });
  await api.setEffect(0, { name: "off" }, { permanent: true });
  await api.setStartupEffect(false);
  expect(calls.slice(5)).toEqual(["3 00 01 ff 00 00 07 d0 00 64", `3 ${"00 ".repeat(12)}01`, "5 00 01 02"]);
  await expect(api.setEffect(0, { name: "wave" })).rejects.toMatchObject({ code: "invalid-argument" });
  await expect(api.setEffect(1, { name: "off" })).rejects.toMatchObject({ code: "invalid-argument" });
});

test("reads effects, known or not, and colours", async () => {
  const replies = {
    ...ZONE,
    14: "00 01 00 00 ff 03 e8 09 00",
    12: "00 01 02 03",
    9: "00 01 02 03 03 e8 32",
    "4 00 01": "00 01 00",
  };
  const { api } = await openFeature(colorLedEffects, replies);
  expect(await api.getEffect(0)).toEqual({ name: "breathe", color: 0xff, periodMs: 1000, waveform: 9, intensity: 100 });
  expect(await api.getEffectSettings(0)).toEqual({ color: 0x010203, periodMs: 1000, intensity: 50 });
  expect([await api.getCurrentColor(0), await api.getStartupEffect()]).toEqual([0x010203, true]);
  replies[14] = "00 02";
  expect(await api.getEffect(0)).toEqual({ name: "effect99" });
  replies[14] = "00 03";
  await expect(api.getEffect(0)).rejects.toMatchObject({ code: "malformed" });
});

test("does not ask a G502 for its effects, nor believe in 200 zones", async () => {
  const { api, calls } = await openFeature(colorLedEffects, { 0: "c8 00 03 00 00" });
  await expect(api.getEffect(0)).rejects.toMatchObject({ code: "unsupported" });
  await expect(api.getZones()).rejects.toMatchObject({ code: "malformed" });
  expect(calls).toEqual(["0"]);
});

test("changes control and sync events one without the other", async () => {
  const { api, calls, heard } = await openFeature(colorLedEffects, { 7: "00 01", "8 *": "", "13 *": "" });
  await api.setHostControl(true);
  await api.setSyncEvents(false);
  await api.correctDrift(-2);
  expect(calls).toEqual(["7", "8 01 01", "7", "8", "13 ff 00 ff fe"]);
  expect(await heard(api.onSync, 0, "01 01 00")).toEqual([{ zone: 1, positionMs: 256 }]);
});
