import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hidkit, scratchFolder } from "./programs.js";

test.each([
  ["slog-30", 480],
  ["rc-4h-pro", 1000],
])("%s is saved, set up anew, and keeps that for the next command", (spec, count) => {
  const folder = scratchFolder();
  const env = { HIDKIT_SIMULATE: spec, HIDKIT_SIMULATE_STATE: folder, TZ: "America/New_York" };
  const file = join(folder, "trip.json");
  const change = ["logger", "config", "--tmin", "-18.5", "--interval-s", "2m", "--save", file, "--yes"];
  expect(hidkit(change, { env }).status).toBe(0);
  const saved = JSON.parse(readFileSync(file, "utf8"));
  expect([saved.complete, saved.clockOffsetMinutes, saved.records.length]).toEqual([true, -300, count]);
  expect(hidkit("logger --read-params", { env }).stdout).toMatch(/interval_s: {4}120\n.*\ntemp_min_c: {4}-18.5\n/);
});
