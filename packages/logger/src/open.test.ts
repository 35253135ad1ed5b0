import { expect, test } from "vitest";
import { bytesOf, rig } from "./testing/rig.js";

test("an unknown product id is sent nothing unless a protocol is named", async () => {
  const { open, run, received } = await rig("unknown-logger");
  expect(() => open()).toThrow(expect.objectContaining({ code: "unknown-model" }));
  expect(() => open({ protocol: "toString" })).toThrow("mesavss or elitech");
  const logger = open({ protocol: "mesavss" });
  expect(received).toEqual([]);
  await expect(run(logger.readClock())).rejects.toMatchObject({ code: "timeout" });
  expect(received).toHaveLength(1);
});

test.each([
  ["slog-30", "elitech", "33 cc 00 0c 03 00 00 00 00 00 32 40"],
  ["rc-4h-pro", "mesavss", "55 aa 00 02 00 01 01 03"],
])("%s is never spoken to in %s", async (spec, protocol, frame) => {
  const { open, logger, received } = await rig(spec);
  expect(() => open({ protocol })).toThrow(expect.objectContaining({ code: "invalid-value" }));
  await expect(logger.sendFrame(bytesOf(frame))).rejects.toThrow("must start with");
  expect(received).toEqual([]);
});

test.each([
  ["slog-30", { intervalS: 70_000 }],
  ["slog-30", { intervalS: 0 }],
  ["slog-30", { intervalS: 1.5 }],
  ["slog-30", { intervalS: "60" }],
  ["slog-30", { interval: 60 }],
  ["slog-30", { startDelayS: -1 }],
  ["slog-30", { temperatureLowC: -200.1 }],
  ["slog-30", { temperatureHighC: Number.NaN }],
  ["slog-30", { temperatureHighC: null }],
  ["slog-30", { humidityHighRh: 100.1 }],
  ["slog-30", { temperatureLowC: 9, temperatureHighC: 8 }],
  ["rc-4h-pro", { intervalS: 15 }],
  ["rc-4h-pro", { startDelayS: 655_360 }],
  ["rc-4h-pro", { temperatureHighC: 400 }],
])("%s refuses %o before it sends anything", async (spec, change) => {
  const { logger, received } = await rig(spec);
  await expect(logger.writeConfiguration(change)).rejects.toMatchObject({ code: "invalid-value" });
  expect(received).toEqual([]);
});
