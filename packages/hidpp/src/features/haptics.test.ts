import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { haptics } from "./haptics.js";

test("lists the waveforms, those without a name too, and plays them", async () => {
  const { api, calls } = await openFeature(haptics, { 0: "00 01 00 3c 88 00 00 12", "4 *": "" });
  const waveforms = ["dampStateChange", "subtleCollision", "whisperCollision", 31];
  expect(await api.getCapabilities()).toEqual({ defaultLevel: 60, waveforms });
  for (const waveform of ["whisperCollision", 31]) await api.play(waveform);
  for (const bad of ["toString", 32]) await expect(api.play(bad)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls).toEqual(["0", "4 1b", "4 1f"]);
});

test.each([
  [{ level: 25 }, "2 83 19"],
  [{ enabled: false }, "2 82 3c"],
  [{ batterySaving: false }, "2 81 3c"],
])("writing %o keeps the rest, unknown bits included", async (change, write) => {
  const { api, calls } = await openFeature(haptics, { 1: "83 3c 01", "2 *": "" });
  expect([await api.get(), await api.getLevelStep()]).toEqual([{ enabled: true, batterySaving: true, level: 60 }, 25]);
  await api.set(change);
  await expect(api.set({ level: 101 })).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.at(-1)).toBe(write);
});
