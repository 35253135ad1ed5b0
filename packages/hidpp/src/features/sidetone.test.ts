import { expect, test } from "vitest";
import { atVersion } from "../testing/at-version.js";
import { openFeature } from "../testing/scripted.js";
import { sidetone } from "./sidetone.js";

test("has a level, and a mute for each channel", async () => {
  const { api, calls, heard } = await openFeature(atVersion(sidetone, 1), { 0: "5a", "1 *": "", 2: "02", "3 *": "" });
  expect([api.canMute, await api.getLevel(), await api.isMuted(), await api.isMuted(1)]).toEqual([
    true,
    90,
    false,
    true,
  ]);
  await api.setLevel(100);
  await api.setMuted(true);
  await api.setMuted(false, 1);
  await expect(api.setLevel(101)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.slice(3)).toEqual(["1 64", "3 01 01", "3 02"]);
  expect(await heard(api.onChange, 0, "01 14 00")).toEqual([{ level: 20, muted: false }]);
  expect(await heard(api.onChange, 0, "00 00 01")).toEqual([{ muted: true }]);
});
