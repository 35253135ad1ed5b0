import { expect, test } from "vitest";
import { bytes, hexOf, openFeature } from "../testing/scripted.js";
import { onboardProfiles } from "./onboard-profiles.js";

/** Sectors of 31 bytes, so that the last line is short. */
const SMALL = { 0: "01 03 01 05 02 0b 10 00 1f 0a 04" };
const counting = (from, length) => Array.from({ length }, (_, index) => from + index);

test.each([
  ["01", true, "onboard"],
  ["02", false, "host"],
])("mode %s", async (number, onboard, mode) => {
  const { api, calls } = await openFeature(onboardProfiles, { 2: number, "1 *": "" });
  expect([await api.isOnboardMode(), await api.getMode()]).toEqual([onboard, mode]);
  await api.setMode(mode);
  expect(calls.at(-1)).toBe(`1 ${number}`);
});

test("an unknown mode is an error", async () => {
  const { api } = await openFeature(onboardProfiles, { 2: "03" });
  await expect(api.getMode()).rejects.toMatchObject({ code: "malformed" });
});

test("describes the memory", async () => {
  expect(await (await openFeature(onboardProfiles, SMALL)).api.getDescription()).toEqual({
    memoryModel: 1,
    profileFormat: 3,
    macroFormat: 1,
    profileCount: 5,
    factoryProfileCount: 2,
    buttonCount: 11,
    sectorCount: 16,
    sectorSize: 31,
    hasGShift: true,
    hasDpiShift: true,
  });
});

test("the current profile and DPI index, and their events", async () => {
  const { api, calls, heard } = await openFeature(onboardProfiles, { 4: "01 02", 11: "03", "3 *": "", "12 *": "" });
  expect([await api.getCurrentSector(), await api.getDpiIndex()]).toEqual([0x102, 3]);
  await api.setCurrentSector(2);
  await api.setDpiIndex(4);
  await expect(api.setDpiIndex(5)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.slice(2)).toEqual(["3 00 02", "12 04"]);
  expect([await heard(api.onProfileChange, 0, "00 03"), await heard(api.onDpiIndexChange, 1, "02")]).toEqual([
    [3],
    [2],
  ]);
});

test("never reads past the end of a sector", async () => {
  const replies = { ...SMALL, "5 01 01": hexOf(counting(1, 16)), "5 01 01 00 0f": hexOf(counting(16, 16)) };
  const { api } = await openFeature(onboardProfiles, replies);
  expect([...(await api.readSector(0x101))]).toEqual(counting(1, 31));
  expect([...(await api.readSector(0x101, 2))]).toEqual([1, 2]);
});

test("writes a whole sector, and no other length or place", async () => {
  const { api, calls } = await openFeature(onboardProfiles, { ...SMALL, "6 *": "", "7 *": "", 8: "" });
  const sector = Uint8Array.from(counting(1, 31));
  await api.writeSector(2, sector);
  for (const wrong of [api.writeSector(16, sector), api.writeSector(2, Uint8Array.from(bytes("01")))])
    await expect(wrong).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls).toEqual([
    "0",
    "6 00 02 00 00 00 1f",
    `7 ${hexOf(counting(1, 16))}`,
    `7 ${hexOf(counting(17, 15))} ff`,
    "8",
  ]);
});
