import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rig } from "./testing/rig.js";

describe.each(["slog-30", "rc-4h-pro"])("%s", (spec) => {
  test.each([
    ["missing", { type: "drop" }, "timeout"],
    ["late", { type: "delay", ms: 3500 }, "timeout"],
    ["truncated", { type: "truncate", length: 9 }, "truncated"],
    ["empty", { type: "truncate", length: 0 }, "truncated"],
    ["corrupt", { type: "corrupt", offset: 12 }, "corrupt"],
    ["foreign", { type: "corrupt", offset: 0 }, "corrupt"],
  ])("a %s reply gives a coded error, and the next request works", async (_, fault, code) => {
    const { logger, run, faults } = await rig(spec);
    const right = await run(logger.readConfiguration());
    faults.push(fault);
    await expect(run(logger.readConfiguration())).rejects.toMatchObject({ name: "LoggerError", code });
    expect(await run(logger.readConfiguration())).toEqual(right);
  });

  test("a late reply is not taken for the answer to the same request, asked again", async () => {
    const { logger, run, faults, state } = await rig(spec);
    faults.push({ type: "delay", ms: 3500 });
    await expect(run(logger.readInformation())).rejects.toMatchObject({ code: "timeout" });
    if (state.serial) state.serial[0] = 0x21;
    else state.parameters[2] = 0x21;
    expect((await run(logger.readInformation())).serial).toMatch(/^!/);
  });

  test("no series of faults gives a wrong value", async () => {
    const fault = fc.oneof(
      fc.constantFrom({ type: "none" }, { type: "drop" }, { type: "duplicate" }),
      fc.record({ type: fc.constant("delay"), ms: fc.integer({ min: 1, max: 8000 }) }),
      fc.record({ type: fc.constant("truncate"), length: fc.nat(63) }),
      fc.record({ type: fc.constant("corrupt"), offset: fc.nat(63) }),
    );
    const reads = ["readConfiguration", "readStatistics", "readRecords"];
    const calls = fc.array(fc.constantFrom(...reads), { minLength: 2, maxLength: 5 });
    const property = fc.asyncProperty(fc.array(fault, { maxLength: 16 }), calls, async (series, names) => {
      const { logger, run, faults, state } = await rig(spec);
      state.recording.count = 26;
      const right = {};
      for (const name of reads) right[name] = await run(logger[name]());
      faults.push(...series);
      for (const name of names) {
        const result = await run(logger[name]()).catch((error) => error);
        if (result instanceof Error) expect(["timeout", "truncated", "corrupt"]).toContain(result.code);
        else if (result.problem) expect(right[name].records).toEqual(expect.arrayContaining(result.records));
        else expect(result).toEqual(right[name]);
      }
    });
    await fc.assert(property, { numRuns: 80 });
  });

  test("calls made at once run one after another", async () => {
    const { logger, run } = await rig(spec);
    await run(Promise.all([{ intervalS: 20 }, { humidityHighRh: 77 }].map((one) => logger.writeConfiguration(one))));
    expect(await run(logger.readConfiguration())).toMatchObject({ intervalS: 20, humidityHighRh: 77 });
  });

  test.each(["unplugged", "aborted"])("a download that is %s keeps what arrived", async (code) => {
    const { logger, run, gadget } = await rig(spec);
    const controller = new AbortController();
    const onProgress = (count) => count >= 96 && (code === "aborted" ? controller.abort() : gadget.setPlugged(false));
    const { records, expected, problem } = await run(logger.readRecords({ onProgress, signal: controller.signal }));
    expect(problem.code).toBe(code);
    expect(records.length).toBeGreaterThanOrEqual(96);
    expect(records.length).toBeLessThan(expected);
  });
});

test("a late acknowledgement does not vouch for the next write", async () => {
  const { logger, run, faults, state } = await rig("slog-30");
  faults.push({ type: "delay", ms: 3500 });
  await expect(run(logger.writeSerial("A"))).rejects.toThrow("may have carried it out");
  state.refusesWrites = true;
  await expect(run(logger.writeSerial("A"))).rejects.toMatchObject({ code: "refused" });
});
