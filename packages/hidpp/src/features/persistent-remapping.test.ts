import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { persistentRemapping } from "./persistent-remapping.js";

test("lists types and controls, and reads an action", async () => {
  const replies = { 0: "01 41", 1: "01 03", "2 00 ff": "00 6f", "3 00 6f ff": "00 6f ff 01 00 0f 08 01" };
  const { api } = await openFeature(persistentRemapping, replies);
  expect([await api.getTypes(), await api.getHostCount(), await api.listControls()]).toEqual([[1, 7, 9], 3, [0x6f]]);
  expect(await api.get(0x6f)).toEqual({ type: 1, value: 0x0f, modifiers: 8, remapped: true });
});

test("sets and resets, and sends nothing that is out of range", async () => {
  const { api, calls } = await openFeature(persistentRemapping, { "4 *": "", "5 *": "", "6 *": "" });
  await api.set(0x10a, { type: 7, value: 0x192, modifiers: 0 });
  await api.reset(0x6f, 2);
  await api.resetAll([0, 2]);
  await expect(api.set(0x6f, { type: 1, value: 0x10000, modifiers: 0 })).rejects.toMatchObject({
    code: "invalid-argument",
  });
  expect(calls).toEqual(["4 01 0a ff 07 01 92", "5 00 6f 02", "6 05"]);
});
