import { expect, test } from "vitest";
import { after, rig } from "../testing/rig.js";
import { parseTimeZone } from "../time-zone.js";

test("downloads every point, frost included, in agreement with the statistics", async () => {
  const { logger, run, state } = await rig("rc-4h-pro");
  const { records, problem } = await run(logger.readRecords());
  const { min } = (await run(logger.readStatistics())).temperatureC;
  expect([records.length, records[999].time, problem]).toEqual([1000, state.recording.start + 999 * 600, undefined]);
  expect([min, Math.min(...records.map((one) => one.temperatureC))]).toEqual([-2.9, -2.9]);
});

test("asks again for a page that is lost, and gives up on a logger that stays silent", async () => {
  const { logger, run, faults } = await rig("rc-4h-pro");
  faults.push(...after(6, { type: "drop" }));
  expect((await run(logger.readRecords())).records).toHaveLength(1000);
  faults.push(...after(6, { type: "drop" }), ...Array(9).fill({ type: "drop" }));
  const { records, problem } = await run(logger.readRecords());
  expect([records.length, problem.code]).toEqual([24, "timeout"]);
});

test("a partial change keeps the other fields, unknown bytes, the clock and its zone", async () => {
  const { logger, run, state } = await rig("rc-4h-pro");
  state.clockAheadS = -12_345;
  state.parameters[36] = 21;
  state.parameters[341] = 0x5b;
  const before = await run(logger.readConfiguration());
  const change = { temperatureHighC: null, temperatureLowC: -18.5, startDelayS: 1800 };
  expect(await run(logger.writeConfiguration(change))).toEqual({ ...before, ...change });
  expect(state.parameters.slice(84, 88)).toEqual([0x0f, 0xa0, 0x80, 185]);
  expect([state.parameters[36], state.parameters[341], state.recording.count]).toEqual([21, 0x5b, 0]);
  expect(Math.abs(state.clockAheadS + 12_345)).toBeLessThanOrEqual(1);
});

test("the clock takes half hours, and the zone byte whole ones", async () => {
  const { logger, run, state } = await rig("rc-4h-pro");
  await run(logger.setClock(parseTimeZone("-03:30")));
  expect(Math.abs(state.clockAheadS + 12_600)).toBeLessThanOrEqual(2);
  expect(state.parameters[36]).toBe(21);
});

test("neither an unchanged value nor a write that fails half-way erases the recording", async () => {
  const { logger, run, state, faults } = await rig("rc-4h-pro");
  await run(logger.writeConfiguration({ intervalS: 600 }));
  faults.push(...after(9, { type: "drop" }));
  await expect(run(logger.writeConfiguration({ intervalS: 60 }))).rejects.toMatchObject({ code: "timeout" });
  state.refusesWrites = true;
  await expect(run(logger.reset())).rejects.toMatchObject({ code: "refused" });
  expect(state.recording.count).toBe(1000);
});

test("warns that a full cyclic log may be out of order", async () => {
  const { logger, run, state } = await rig("rc-4h-pro");
  state.recording.count = 64_000;
  expect((await run(logger.readRecords({ limit: 1 }))).caveat).toBeUndefined();
  state.parameters[30] = 0x80;
  expect((await run(logger.readRecords({ limit: 1 }))).caveat).toMatch("overwrite");
});
