import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { controls } from "./controls.js";

test("lists controls, and reads a diversion", async () => {
  const { api } = await openFeature(controls, { 0: "01", 1: "00 d7 00 b4 a0 00 03 00 03", "2 00 d7": "00 d7 11" });
  expect(await api.list()).toEqual([{ id: 0xd7, taskId: 0xb4, divertable: true, rawXY: true, virtual: true }]);
  expect(await api.getDiversion(0xd7)).toEqual({ diverted: true, rawXY: true });
});

test("sets each flag with its valid bit, and never the persistent one or a remapping", async () => {
  const { api, calls } = await openFeature(controls, { "3 *": "" });
  await api.setDiversion(0xc3, { diverted: true, rawXY: true });
  await api.setDiversion(0x1a0, { diverted: true });
  await api.setDiversion(0xc3, { diverted: false, rawXY: false });
  expect(calls).toEqual(["3 00 c3 33", "3 01 a0 03", "3 00 c3 22"]);
});

test("decodes events, and drops one that is too short", async () => {
  const { api, heard } = await openFeature(controls);
  expect(await heard(api.onHeld, 0, "00 c3 01 a0")).toEqual([[0xc3, 0x1a0]]);
  expect(await heard(api.onRawXY, 1, "ff fe 00 03")).toEqual([{ dx: -2, dy: 3 }]);
  expect(await heard(api.onRawXY, 1, "ff fe 00", "10")).toEqual([]);
});

const MOUSE = {
  0: "03",
  1: "00 50 00 38 01 00 01 00",
  "1 01": "00 53 00 3c 71 04 02 03 0d",
  "1 02": "00 c4 00 9d 31 00 03 07",
};

test("describes a control in full, with no further request", async () => {
  const { api, calls } = await openFeature(controls, MOUSE);
  await api.list();
  expect((await api.describe())[1]).toEqual({
    id: 0x53,
    taskId: 0x3c,
    flags: ["mouse", "reprogrammable", "divertable", "persistentlyDivertable", "rawXY", "analytics", "rawWheel"],
    position: 4,
    group: 2,
    groupMask: 3,
  });
  expect(calls).toHaveLength(4);
});

test("remaps only within the groups of the mask", async () => {
  const { api, calls } = await openFeature(controls, { ...MOUSE, "3 *": "" });
  expect([await api.remapTargets(0x50), await api.remapTargets(0x53)]).toEqual([[0x50], [0x53, 0x50]]);
  await api.setReporting(0x53, { actsAs: 0x50 });
  await expect(api.setReporting(0x53, { actsAs: 0xc4 })).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.slice(4)).toEqual(["3 00 53 00 00 50"]);
});

test("reads and sets the further flags; a persistent diversion can only be ended", async () => {
  const { api, calls } = await openFeature(controls, { "2 00 53": "00 53 44 00 00 05", "3 *": "" });
  const flags = { persistent: true, forceRawXY: true, analytics: true, rawWheel: true };
  expect(await api.getReporting(0x53)).toEqual({ ...flags, diverted: false, rawXY: false, actsAs: 0x53 });
  await api.setReporting(0x53, { persistent: false, forceRawXY: false, analytics: true, rawWheel: false });
  await expect(api.setReporting(0x53, { persistent: true })).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.slice(1)).toEqual(["3 00 53 88 00 00 0b"]);
});

test("does not try the reset before version 6", async () => {
  const { api, calls } = await openFeature(controls);
  await expect(api.resetAll()).rejects.toMatchObject({ code: "unsupported" });
  expect(calls).toEqual([]);
});

test("decodes analytics and the raw wheel", async () => {
  const { api, heard } = await openFeature(controls);
  expect((await heard(api.onAnalytics, 2, "00 d1 01 00 d1 00"))[0]).toEqual([
    { id: 0xd1, event: 1 },
    { id: 0xd1, event: 0 },
  ]);
  expect(await heard(api.onRawWheel, 4, "13 ff f8")).toEqual([{ counts: -8, hires: true, periods: 3 }]);
});
