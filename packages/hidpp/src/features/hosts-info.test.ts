import { expect, test } from "vitest";
import { hexOf, openFeature } from "../testing/scripted.js";
import { hostsInfo } from "./hosts-info.js";

test("tells a paired slot from an empty one", async () => {
  const { api } = await openFeature(hostsInfo, { "1 01": "01 01", "1 02": "02 00" });
  expect([await api.isPaired(1), await api.isPaired(2)]).toEqual([true, false]);
});

const utf8 = (text) => hexOf(new TextEncoder().encode(text));

test("describes the slots", async () => {
  const { api } = await openFeature(hostsInfo, {
    0: "01 08 03 01",
    "1 01": "01 01 05 02 06 18",
    "1 02": "02 01 09",
    "2 01 01": "01 41 aa bb",
    7: "00 00",
    "7 01": "01 03 06 00 01 01 02",
  });
  expect(await api.getInfo()).toEqual({ count: 3, current: 1, canGetName: true, canSetName: false });
  expect(await api.getHost(1)).toEqual({
    paired: true,
    bus: "bolt",
    descriptorPages: 2,
    nameBytes: 6,
    maxNameBytes: 24,
  });
  expect((await api.getHost(2)).bus).toBe(9);
  expect(hexOf(await api.getDescriptorPage(1, 1))).toMatch(/^aa bb( 00){12}$/);
  expect([await api.getSystem(0), await api.getSystem(1)]).toEqual([
    undefined,
    { type: "linux", version: [6, 1, 258] },
  ]);
});

test("joins a name whose letter is split between two chunks", async () => {
  const { api } = await openFeature(hostsInfo, {
    "1 01": "01 01 04 00 10 18",
    "3 01": `01 00 ${utf8("workstation-1")} c3`,
    "3 01 0e": "01 0e a9 32 58 58",
  });
  expect(await api.getName(1)).toBe("workstation-1é2");
});

test("writes a name in chunks, and none that does not fit", async () => {
  const { api, calls } = await openFeature(hostsInfo, { "1 01": "01 01 04 00 00 10", "4 *": "01 0f" });
  await api.setName(1, "workstation-123");
  for (const name of ["", "a\0b", "é".repeat(9)])
    await expect(api.setName(1, name)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.filter((call) => call.startsWith("4"))).toEqual([`4 01 00 ${utf8("workstation-12")}`, "4 01 0e 33"]);
});
