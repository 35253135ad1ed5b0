import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { extendedReportRate } from "./extended-report-rate.js";

test("speaks hertz for the device's index, by link", async () => {
  const { api, calls } = await openFeature(extendedReportRate, { 1: "00 49", 2: "03", "2 01": "06", "3 *": "" });
  expect(await api.getRatesHz()).toEqual([125, 1000, 8000]);
  expect([await api.getHz("wired"), await api.getHz("wireless")]).toEqual([1000, 8000]);
  await api.setHz(4000);
  expect(calls.at(-1)).toBe("3 05");
});

test("each link has its own rates", async () => {
  const { api } = await openFeature(extendedReportRate, { 0: "00 09", "0 01": "00 41" });
  expect([await api.getRatesHzOn("wired"), await api.getRatesHzOn("wireless")]).toEqual([
    [125, 1000],
    [125, 8000],
  ]);
});
