import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { brightnessControl } from "./brightness-control.js";

test("keeps to the device's range, and hears its key", async () => {
  const replies = { 0: "03 e8 05 04 00 0a", 1: "01 00", 3: "01", "2 *": "", "4 *": "" };
  const { api, calls, heard } = await openFeature(brightnessControl, replies);
  await api.setLevel(1000);
  await api.setOn(true);
  await expect(api.setLevel(9)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls).toEqual(["0", "2 03 e8", "4 01"]);
  expect(await api.getInfo()).toEqual({ min: 10, max: 1000, switchable: true });
  expect([await api.getLevel(), await api.isOn()]).toEqual([256, true]);
  expect([await heard(api.onLevel, 0, "00 19"), await heard(api.onSwitch, 1, "00")]).toEqual([[25], [false]]);
});
