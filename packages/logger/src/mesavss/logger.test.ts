import fc from "fast-check";
import { expect, test } from "vitest";
import { after, rig } from "../testing/rig.js";
import { parseTimeZone } from "../time-zone.js";

test("a partial change keeps the rest, and reads back", async () => {
  const limit = fc.integer({ min: -2000, max: 80 }).map((tenths) => tenths / 10);
  const change = fc.record(
    { intervalS: fc.integer({ min: 1, max: 65_535 }), temperatureLowC: limit },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(change, async (one) => {
    const { logger, run } = await rig("slog-30");
    const before = await run(logger.readConfiguration());
    expect(await run(logger.writeConfiguration(one))).toEqual({ ...before, ...one });
  });
  await fc.assert(property, { numRuns: 60 });
});

test("a limit may not pass the one that stays, and an unchanged value is not written", async () => {
  const { logger, run, sent } = await rig("slog-30");
  await expect(run(logger.writeConfiguration({ temperatureLowC: 9 }))).rejects.toThrow("above the high one, 8.0 °C");
  await run(logger.writeConfiguration({ intervalS: 180, temperatureHighC: 8.01 }));
  expect(sent(4)).toEqual(["55 aa 00 02", "55 aa 00 02"]);
});

test("a value that the logger changes is a mismatch", async () => {
  const { logger, run, state } = await rig("slog-30");
  state.minIntervalS = 10;
  const details = { configuration: { intervalS: 10 } };
  await expect(run(logger.writeConfiguration({ intervalS: 2 }))).rejects.toMatchObject({ code: "mismatch", details });
});

test("sets the clock, the serial number, and erases", async () => {
  const { logger, run, state } = await rig("slog-30");
  await run(logger.setClock(parseTimeZone("+05:30")));
  expect(Math.abs(state.clockAheadS - 19_800)).toBeLessThanOrEqual(2);
  await run(logger.writeSerial("0123456789abc", "hex"));
  await run(logger.reset());
  expect(await run(logger.readInformation())).toMatchObject({ serial: "0123456789ABC", recordCount: 0 });
  expect(await run(logger.readRecords())).toEqual({ records: [], expected: 0 });
  expect((await run(logger.readStatistics())).temperatureC).toEqual({ count: 0, mean: null, max: null, min: null });
});

test("both packings give the same records, which agree with the statistics", async () => {
  const [packed, single] = [await rig("slog-30"), await rig("slog-30-unpacked")];
  const { records } = await packed.run(packed.logger.readRecords());
  expect(await single.run(single.logger.readRecords())).toEqual({ records, expected: 480 });
  const { max, maxTime } = (await packed.run(packed.logger.readStatistics())).temperatureC;
  expect(records.toSorted((a, b) => b.temperatureC - a.temperatureC)[0]).toMatchObject({
    temperatureC: max,
    time: maxTime,
  });
});

test.each([
  [{ type: "drop" }, 476, "timeout"],
  [{ type: "corrupt", offset: 28 }, 479, "corrupt"],
  [{ type: "truncate", length: 56 }, 479, "corrupt"],
  [{ type: "duplicate" }, 480, undefined],
])("a download with %o keeps %i records", async (fault, count, code) => {
  const { logger, run, faults } = await rig("slog-30");
  faults.push(...after(10, fault));
  const { records, expected, problem } = await run(logger.readRecords());
  expect([new Set(records.map(({ time }) => time)).size, records.length, expected]).toEqual([count, count, 480]);
  expect(problem?.code).toBe(code);
});

test("the rest of a limited download does not leak into the next", async () => {
  const { logger, run, faults } = await rig("slog-30");
  faults.push(...after(5, { type: "delay", ms: 500 }));
  const first = await run(logger.readRecords({ limit: 5 }));
  expect(first.records).toHaveLength(5);
  expect(await run(logger.readRecords({ limit: 5 }))).toEqual(first);
});

test.each([1, 4, 20])("in a download of %i, later records do not stand in for lost ones unnoticed", async (limit) => {
  const { logger, run, faults } = await rig("slog-30");
  faults.push({ type: "drop" });
  const { records, problem } = await run(logger.readRecords({ limit }));
  expect(records).toHaveLength(limit);
  expect(problem).toMatchObject({ code: "truncated", message: expect.stringMatching(/^4 of the logger's 480/) });
});

test("asking for more than it holds is no short download, but getting fewer than it holds is", async () => {
  const [whole, short] = [await rig("slog-30"), await rig("slog-30-short")];
  const all = await whole.run(whole.logger.readRecords({ limit: 999 }));
  expect([all.records.length, all.expected, all.problem]).toEqual([480, 480, undefined]);
  const some = await short.run(short.logger.readRecords({ limit: 999 }));
  expect([some.records.length, some.expected, some.problem.code]).toEqual([300, 480, "timeout"]);
});
