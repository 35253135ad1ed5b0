import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { modeStatus } from "./mode-status.js";

const open = (version, replies) =>
  openFeature({ ...modeStatus, create: (endpoint) => modeStatus.create({ ...endpoint, version }) }, replies);

test("a write names only its own bits", async () => {
  const { api, calls } = await open(2, { 0: "01 05", "1 *": "" });
  expect(await api.get()).toEqual({ power: "performance", surface: "off", switches: "hybrid" });
  for (const change of [{ power: "endurance" }, { surface: "on" }, { switches: "hybrid" }]) await api.set(change);
  await expect(api.set({ surface: "wood" })).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.slice(1)).toEqual(["1 00 00 01", "1 00 02 00 06", "1 00 01 00 01"]);
});

test("an event gives what changed, and a value without a name is left out", async () => {
  const { api, heard } = await open(2, { 0: "00 06" });
  expect(await heard(api.onChange, 0, "01 01 01 00")).toEqual([{ power: "performance" }]);
  expect(await api.get()).toEqual({ power: "endurance", switches: "optical" });
});

test("version 1 has the power mode alone, and version 0 is not asked for its capabilities", async () => {
  const { api } = await open(1, { 0: "01 00", 2: "00 02" });
  expect(await api.getCapabilities()).toEqual({ powerBySwitch: false, powerBySoftware: true, extended: false });
  expect(await api.get()).toEqual({ power: "performance" });
  await expect(api.set({ surface: "on" })).rejects.toMatchObject({ code: "unsupported" });
  expect(await (await open(0, {})).api.getCapabilities()).toMatchObject({ powerBySoftware: false });
});
