import { expect, test } from "vitest";
import { atVersion } from "../testing/at-version.js";
import { openFeature } from "../testing/scripted.js";
import { equalizer } from "./equalizer.js";

/** The example in the specification. */
const REPLIES = {
  0: "0a 0c",
  1: "00 00 20 00 40 00 7d 00 fa 01 f4 03 e8 07 d0",
  "1 07": "07 0f a0 1f 40 3e 80",
  2: "00 f4 0c",
  "3 *": "",
};

test("reads the bands and the signed gains", async () => {
  const { api } = await openFeature(equalizer, REPLIES);
  const frequencies = [32, 64, 125, 250, 500, 1000, 2000, 4000, 8000, 16000];
  expect(await api.getBands()).toEqual({ frequencies, minDb: -12, maxDb: 12 });
  expect(await api.getGains("stored")).toEqual([0, -12, 12, 0, 0, 0, 0, 0, 0, 0]);
  await expect(api.getGains("active")).rejects.toMatchObject({ code: "unsupported" });
});

test("writes to the table that is asked for, and one band without the others", async () => {
  const { api, calls } = await openFeature(equalizer, REPLIES);
  for (const table of ["active", "stored"]) await api.setGains([0, 0, -4, 0, 4, 0, 0, 0, 0, 0], table);
  await api.storeGain(250, -1);
  await expect(api.storeGain(250, 13)).rejects.toThrow("The gain at 250 Hz");
  await expect(api.storeGain(251, 0)).rejects.toThrow("no band at 251 Hz");
  await expect(api.setGains([1], "both")).rejects.toThrow("10 bands");
  expect(calls.filter((call) => call[0] === "3")).toEqual([
    "3 00 00 00 fc 00 04",
    "3 02 00 00 fc 00 04",
    "3 01 00 f4 0c ff",
  ]);
});

test("version 2 has signed limits, an active table and noise reduction", async () => {
  const { api, calls } = await openFeature(atVersion(equalizer, 2), {
    ...REPLIES,
    0: "01 0c 01 fa 03",
    "2 01": "fe",
    4: "01",
    "5 *": "",
  });
  expect(await api.getBands()).toEqual({ frequencies: [32], minDb: -6, maxDb: 3 });
  expect([await api.getGains("active"), api.hasNoiseReduction, await api.getNoiseReduction()]).toEqual([
    [-2],
    true,
    true,
  ]);
  await api.setNoiseReduction(true);
  expect(calls.at(-1)).toBe("5 01");
});
