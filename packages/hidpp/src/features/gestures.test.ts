import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { gestures } from "./gestures.js";

const TABLE = {
  0: "80 14 a3 01 a0 02 82 2c a1 1e a1 2a a1 2b 91 2d",
  "0 00 08": "a1 0a a1 22 83 54 04 00 32 04 24 03 42 03 01 00",
};

test("reads a table of several replies, and numbers the switches", async () => {
  const table = await (await openFeature(gestures, TABLE)).api.getTable();
  expect(table.gestures.slice(0, 4).map(({ id, enableIndex, divertIndex }) => [id, enableIndex, divertIndex])).toEqual([
    [20, undefined, undefined],
    [1, 0, 0],
    [2, 1, undefined],
    [44, undefined, 1],
  ]);
  expect(table.gestures[7]).toMatchObject({ id: 45, canEnable: true, enabledByDefault: false, persistent: true });
  expect([table.params, table.specs]).toEqual([
    [
      { id: 4, size: 2 },
      { id: 3, size: 4 },
    ],
    [{ id: 3, size: 2 }],
  ]);
});

test("gives up on a table with no end", async () => {
  const { api } = await openFeature(gestures, { "0 *": "" });
  await expect(api.getTable()).rejects.toMatchObject({ code: "malformed" });
});

test("reads and sets switches", async () => {
  const replies = { ...TABLE, "1 00 01 ff": "21", "1 01 01 01": "01", "3 00 01 07": "02", "2 *": "", "4 *": "" };
  const { api, calls } = await openFeature(gestures, replies);
  expect([await api.getEnabled(), await api.getDiverted()]).toEqual([[1, 45, 84], [44]]);
  await api.setEnabled(84, true);
  await api.setDiverted(84, false);
  await expect(api.setEnabled(2, false)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.slice(-2)).toEqual(["2 01 01 01 01", "4 00 01 04"]);
});

test("reads values, and sets a part of a parameter", async () => {
  const replies = { ...TABLE, "5 03 ff": "03 20", "6 00 ff": "01 00", "7 01 ff": "01 02 03 04", "8 *": "" };
  const { api, calls } = await openFeature(gestures, replies);
  expect([...(await api.getSpec(3)), ...(await api.getDefaultParam(4))]).toEqual([3, 0x20, 1, 0]);
  await api.setParam(4, [1, 0x80]);
  await api.setParam(3, [9], 2);
  await expect(api.setParam(4, [1, 2], 1)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.filter((call) => call.startsWith("8"))).toEqual(["8 00 01 80 ff", "8 01 01 02 09 04 ff"]);
});

test("decodes a touchpad's scrolling and a thumb wheel's start", async () => {
  const { api, heard } = await openFeature(gestures);
  expect(await heard(api.onEvent, 0, "44 03 01 f7 00")).toEqual([
    { index: 3, phase: "single", data: Uint8Array.of(1, 0xf7, 0) },
  ]);
  expect(await heard(api.onEvent, 0, "11 00")).toEqual([{ index: 0, phase: "start", data: Uint8Array.of() }]);
});
