import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { crown } from "./crown.js";

test("reads the constants and the mode", async () => {
  const { api } = await openFeature(crown, { 0: "17 06 01 68 00 18", 1: "01 02 14 32 1e" });
  expect(await api.getInfo()).toEqual({
    button: true,
    longPress: true,
    adjustable: { ratchet: true, rotationTimeoutMs: false, longPressMs: true, doubleTapMs: false },
    sensors: { proximity: false, touch: true, tap: true, doubleTap: false },
    slotsPerTurn: 360,
    ratchetsPerTurn: 24,
  });
  expect(await api.getMode()).toEqual({
    diverted: false,
    ratchet: true,
    rotationTimeoutMs: 200,
    longPressMs: 500,
    doubleTapMs: 300,
  });
});

test("an unknown mode is an error", async () => {
  const { api } = await openFeature(crown, { 1: "01 07" });
  await expect(api.getMode()).rejects.toMatchObject({ code: "malformed" });
});

test("sets only what is given", async () => {
  const { api, calls } = await openFeature(crown, { "2 *": "" });
  await api.setMode({ diverted: true });
  await api.setMode({ ratchet: false, doubleTapMs: 250 });
  for (const rotationTimeoutMs of [0, 15, 650])
    await expect(api.setMode({ rotationTimeoutMs })).rejects.toMatchObject({ code: "invalid-argument" });
  expect([calls, api.lastRatchet]).toEqual([["2 02", "2 00 01 00 00 19"], false]);
});

test("decodes events", async () => {
  const { api, heard } = await openFeature(crown);
  expect(await heard(api.onEvent, 0, "02 f1 ff 03 02 00 04 00 00 00 00 00 00 00 ff 9c")).toEqual([
    {
      slots: -15,
      ratchets: -1,
      slotsPerSecond: -100,
      proximity: false,
      touch: true,
      taps: 0,
      pressed: true,
      longPress: true,
    },
  ]);
  expect(await heard(api.onEvent, 0, "00 00 00 01 03 01 05")).toMatchObject([
    { proximity: true, taps: 1, pressed: false },
  ]);
});
