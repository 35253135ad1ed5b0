import { readFileSync } from "node:fs";
import { Emitter, formatBytes } from "@hidkit/hid-transport";
import { MockBackend } from "@hidkit/hid-transport/mock";
import { createTimeline, formatDeviceTime, openLogger, parseTimeZone } from "@hidkit/logger";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { runLogger } from "../../packages/cli/src/logger/testing/run.js";
import { dateAt } from "../../packages/logger/src/elitech/fields.js";
import { payloadOf, request } from "../../packages/logger/src/elitech/frames.js";
import { bytesOf } from "../../packages/logger/src/testing/rig.js";
import { referencePath } from "./reference-dir.js";

const { mesavss, rc4hPro } = JSON.parse(readFileSync(referencePath("vectors/logger.json"), "utf8"));
const named = (list, name) => list.find((one) => one.name === name);
const UTC = parseTimeZone("UTC");

/** A device that answers each frame, as hex without its padding, with reports in hex. */
function scripted(productId, answer) {
  const [input, sent, backend] = [new Emitter(), [], new MockBackend()];
  const strings = { manufacturer: "Mesavss", product: "ATag", path: "1-1.4:1.0" };
  backend.attach({
    info: { vendorId: 0x246c, productId, bus: "usb", interfaceNumber: 0, ...strings },
    descriptor: new Uint8Array(),
    onInput: (listener) => input.on(listener),
    receiveOutput(reportId, data) {
      const length = productId === 0x2022 ? data[5] + 7 : data[3];
      const wellPadded = reportId === 0 && data.length === 64 && !data.subarray(length).some(Boolean);
      sent.push(wellPadded ? formatBytes(data.subarray(0, length)) : "badly padded");
      for (const hex of answer(sent.at(-1))) input.emit(0, bytesOf(hex.replaceAll(" ", "").padEnd(128, "0")));
    },
  });
  return { backend, sent, open: async (options) => openLogger(await backend.open(strings.path), options) };
}

const reply = (name) => named(mesavss.replies, name).hex;
const asked = (name) => named(mesavss.requests, name).hex;
const sealed = (bytes) => formatBytes([...bytes, bytes.reduce((sum, byte) => sum + byte) % 256]);

/** The logger of the transcripts. `replies` replaces some, by the name of the request. */
function slog(kind = "normal", replies = {}) {
  const records = [0, 1, 2, 3, 4].map((index) => reply(`record-${index}`));
  const held = {
    "read-time": reply("time"),
    "read-params": reply("params"),
    "read-alarm": reply("alarm"),
    "read-stat": reply("stat"),
    "read-device-info": reply("device-info"),
    "read-records": kind === "one-record-per-report" ? records : [records.slice(0, 4).join(" "), records[4]],
    "self-check": reply("self-check-0"),
    "key-test": reply("key-test-1"),
    "led-test": reply("led-test"),
    ...replies,
  };
  const writes = {
    1: ["read-time", 7, "write-time-ok"],
    3: ["read-params", 7, "write-params-ok"],
    8: ["read-device-info", 28, "reset-ok"],
    10: ["read-device-info", 7, "write-sn-ok"],
  };
  return scripted(0x2022, (hex) => {
    if (kind === "silent") return [];
    if (kind === "all-zero") return [""];
    if (kind === "bad-checksum") return [`${reply("params").slice(0, -2)}ff`];
    const frame = bytesOf(hex);
    if (!writes[frame[3]]) return [held[mesavss.requests.find((one) => one.hex === hex).name]].flat();
    if (kind === "refuses-writes") return [reply("write-params-failed")];
    const [read, offset, status] = writes[frame[3]];
    const body = bytesOf(held[read]).slice(0, -1);
    body.set(frame[3] === 8 ? [0, 0] : frame.slice(6, -1), offset);
    held[read] = sealed(body);
    return [reply(status)];
  });
}

const configurationOf = (fields) => ({
  startDelayS: fields.startDelayS,
  intervalS: fields.intervalS,
  temperatureHighC: fields.tempMaxC ?? fields.tempHighC,
  temperatureLowC: fields.tempMinC ?? fields.tempLowC,
  humidityHighRh: fields.humiMaxRH ?? fields.humiHighRH,
  humidityLowRh: fields.humiMinRH ?? fields.humiLowRH,
});

describe("Mesavss", () => {
  const CALLS = {
    "read-time": "readClock",
    "read-params": "readConfiguration",
    "read-alarm": "readAlarms",
    "read-stat": "readStatistics",
    "read-device-info": "readInformation",
    "self-check": "selfCheck",
    "key-test": "testKeys",
    "led-test": "testLeds",
    reset: "reset",
  };
  const REFUSED = {
    "quirk-interval-wraps": "the reference wraps 70000 to 4464",
    "quirk-sn-ascii-cut": "the reference cuts the serial number short",
    "quirk-sn-hex-bad-digit": "the reference writes a bad digit as 0",
  };

  test.each(mesavss.requests.map((one) => [one.name, REFUSED[one.name] ?? "as the reference", one]))(
    "request %s: %s",
    async (name, _, { hex, input }) => {
      // It starts with a configuration that no vector has, since an unchanged one is not written.
      const { open, sent } = slog("normal", {
        "read-params": sealed([0x55, 0xaa, 0, 2, 0, 15, 2, ...Array(14).fill(0)]),
      });
      const logger = await open({ now: () => input.deviceSeconds * 1000 });
      function call() {
        if (name === "read-records") return logger.readRecords({ limit: 5 });
        if (!input) return logger[CALLS[name]]();
        if (input.serial) return logger.writeSerial(input.serial, input.mode);
        return input.deviceSeconds ? logger.setClock(UTC) : logger.writeConfiguration(configurationOf(input));
      }
      if (REFUSED[name]) await expect(call()).rejects.toMatchObject({ code: "invalid-value" });
      else await call();
      expect(sent).toEqual(REFUSED[name] ? [] : expect.arrayContaining([hex]));
    },
  );

  const alarm = (d, prefix, unit) => ({
    count: d[`${prefix}Count`],
    time: d[`${prefix}Time`],
    value: d[`${prefix}Value${unit}`],
  });
  const summary = (d, prefix, unit) => ({
    count: d[`${prefix}UsefulCount`],
    mean: d[`${prefix}Avg${unit}`],
    max: d[`${prefix}Max${unit}`],
    min: d[`${prefix}Min${unit}`],
    maxTime: d[`${prefix}MaxTime`],
    minTime: d[`${prefix}MinTime`],
  });
  /** The request that it answers, and our form of the decoded value. */
  const READS = {
    time: ["read-time", (d) => d.deviceSeconds],
    params: ["read-params", configurationOf],
    alarm: [
      "read-alarm",
      (d) => ({
        temperatureHighC: alarm(d, "tempUp", "C"),
        temperatureLowC: alarm(d, "tempDown", "C"),
        humidityHighRh: alarm(d, "humiUp", "RH"),
        humidityLowRh: alarm(d, "humiDown", "RH"),
      }),
    ],
    stat: [
      "read-stat",
      (d) => ({
        temperatureC: summary(d, "temp", "C"),
        humidityRh: summary(d, "humi", "RH"),
        normalCount: d.normalCount,
      }),
    ],
    "device-info": [
      "read-device-info",
      (d) =>
        expect.objectContaining({
          serialHex: d.serial_hex,
          versionHex: d.version_hex,
          recordCount: d.record_count,
          startTime: d.start_ts,
          endTime: d.end_ts,
        }),
    ],
    record: [
      "read-records",
      (d) => ({ expected: 1, records: [{ time: d.deviceSeconds, temperatureC: d.tempC, humidityRh: d.humiRH }] }),
    ],
    "self-check": ["self-check", (d) => ({ ...d, ok: d.code === 0 })],
    "key-test": ["key-test", (d) => d.key],
    "led-test": ["led-test", () => undefined],
  };
  const WRITES = {
    "write-time": (logger) => logger.setClock(UTC),
    "write-params": (logger) => logger.writeConfiguration({ intervalS: 7 }),
    "write-sn": (logger) => logger.writeSerial("X"),
    reset: (logger) => logger.reset(),
  };

  test.each(mesavss.replies)("reply $name", async ({ name, hex, decoded }) => {
    const family = name.replace(/-(\d|ok|failed)$/, "");
    if (decoded.status) {
      const logger = await slog(name.endsWith("failed") ? "refuses-writes" : "normal").open();
      const failure = ({ details }) => `failed (${details.status})`;
      return expect(await WRITES[family](logger).then(() => "success", failure)).toBe(decoded.status);
    }
    const [read, ours] = READS[family];
    const logger = await slog("normal", { [read]: hex }).open();
    expect(await (CALLS[read] ? logger[CALLS[read]]() : logger.readRecords({ limit: 1 }))).toEqual(ours(decoded));
  });

  test.each(mesavss.clock)("the clock at $instant", ({ deviceSeconds, offsetMinutes, instant, ...rest }) => {
    const { format, unixMs } = createTimeline(parseTimeZone(String(offsetMinutes)), { nowMs: 0 });
    expect([format(deviceSeconds), unixMs(deviceSeconds)]).toEqual([
      instant,
      Date.parse(rest.referenceOutputOnUtcHost),
    ]);
  });

  // Defects of the reference: it takes +0100 as 100 minutes, and 10:00 as 0.
  const CORRECTED = { "+0100": 60, "10:00": 600 };
  test.each(mesavss.timeZoneArguments)("--tz $input", ({ input, offsetMinutes }) => {
    expect(parseTimeZone(input).offsetAt(0)).toBe(CORRECTED[input] ?? offsetMinutes);
  });
});

describe("the transcripts of the Mesavss tool", () => {
  beforeAll(() => {
    vi.stubEnv("TZ", "UTC");
    vi.useFakeTimers({ toFake: ["Date"], now: Date.parse("2026-02-07T14:41:36Z") });
  });
  afterAll(() => {
    vi.useRealTimers();
    vi.unstubAllEnvs();
  });

  const runOf = (line) => mesavss.cli.runs.find((run) => run.args.join(" ") === line);
  const inZone = (zone, offset) => () => {
    const { stdout, sent } = runOf("--read-time --tz +01:00");
    const time = `time_iso(${zone}): 2026-02-07T15:41:36${offset}`;
    return { stdout: [...stdout.slice(0, 2), time], sent, stderr: [], exit: 0 };
  };
  const readBack = (read) => ["it does not read back", ({ sent }) => ({ sent: [...sent, asked(read)] })];
  /** The defect of the reference, and what we do instead. */
  const DEFECTS = {
    "--read-time --tz +01:00": ["it prints the host's zone", inZone("+01:00", "+01:00")],
    "--read-time --tz=-05:00": ["it prints the host's zone", inZone("-05:00", "-05:00")],
    "--read-time --tz -05:00": ["it takes the offset for a flag", inZone("-05:00", "-05:00")],
    "--read-time --tz Europe/Berlin": ["it knows no zone names", inZone("Europe/Berlin", "+01:00")],
    "--set-time-now --tz +01:00 --raw": readBack("read-time"),
    "--write-params --tmax 8 --tmin 2": readBack("read-params"),
    "--write-sn ASCII12345": readBack("read-device-info"),
    "--reset": readBack("read-device-info"),
    "--res": ["an abbreviation erases the logger", () => ({ stdout: [], sent: [], exit: 2 })],
    "--set-interval-s 120 on refuses-writes": ["it exits with 0 after a failure", () => ({ exit: 1 })],
    "--self-check on all-zero": [
      "it takes an empty report for success",
      ({ stdout }) => ({ stdout: stdout.slice(0, 1), stderr: ["ERROR: Bad magic in self-check response"], exit: 1 }),
    ],
    "--read-records 5 on one-record-per-report": [
      "it prints padding as records",
      () => ({ stdout: runOf("--read-records 5").stdout }),
    ],
  };
  const keyOf = ({ args, device }) => args.join(" ") + (device === "normal" ? "" : ` on ${device}`);
  const cases = mesavss.cli.runs.map((run) => [keyOf(run), DEFECTS[keyOf(run)]?.[0] ?? "none", run]);

  test("every defect names a transcript", () => {
    expect(mesavss.cli.runs.map(keyOf)).toEqual(expect.arrayContaining(Object.keys(DEFECTS)));
  });

  test.each(cases)("%j (defect: %s)", async (key, _, run) => {
    const want = { ...run, ...DEFECTS[key]?.[1](run) };
    const { backend, sent } = run.device === "absent" ? { backend: new MockBackend(), sent: [] } : slog(run.device);
    // A defect of every write: the reference does not ask first.
    const consent = run.args.some((word) => /^--(set|write|res)/.test(word)) ? ["--yes"] : [];
    const { status, stdout, stderr } = await runLogger(backend, [...run.args, ...consent]);
    const lines = (text) => text.split("\n").slice(0, -1);
    expect({ exit: status, stdout: lines(stdout), sent }).toEqual({
      exit: want.exit,
      stdout: want.stdout,
      sent: want.sent,
    });
    if (want.stderr.length > 0) expect(lines(stderr).slice(-1)).toEqual(want.stderr);
    else if (want.exit === 0) expect(lines(stderr).filter((line) => !/^(note|warning):/.test(line))).toEqual([]);
  });
});

describe("RC-4H Pro", () => {
  const { exchanges, decodedFromReads: decoded } = rc4hPro;
  const { params, stats } = decoded;
  const captured = (hex) => exchanges.filter((one) => one.request === hex).map((one) => one.reply);
  const payload = (name, side = "reply") => payloadOf(bytesOf(named(exchanges, name)[side]));

  test.each(exchanges)("$name is framed as captured", ({ name, request: out, reply: back }) => {
    const [bytes, answer] = [bytesOf(out), bytesOf(back)];
    const view = new DataView(bytes.buffer);
    const ours = request(name, view.getUint16(4), view.getUint16(7), bytes.length > 12 ? payloadOf(bytes) : bytes[10]);
    expect(formatBytes(ours.frame)).toBe(out);
    const match = () => ours.match(Uint8Array.from({ length: 64 }, (_, index) => answer[index] ?? 0));
    if (name.endsWith("error")) expect(match).toThrow(expect.objectContaining({ code: "refused" }));
    else expect(match()).toEqual(answer);
  });

  test("the captured logger reads as decoded, by captured requests alone", async () => {
    const logger = await scripted(0x9001, captured).open();
    const information = await logger.readInformation();
    expect(information).toMatchObject({
      serial: params.serial,
      tripId: params.tripId,
      version: params.firmware,
      state: { 7: "recording" }[params.state],
      recordCount: params.pointCount,
      description: params.description,
      live: { temperatureC: params.liveTempC, humidityRh: params.liveHumiRH },
    });
    expect(information.settings).toEqual({
      startMode: params.startMode,
      stopByButton: params.stopByButton,
      pauseAllowed: params.pauseAllowed,
      fahrenheit: params.fahrenheit,
      zoneHours: params.tzHours,
    });
    const times = [information.startTime, await logger.readClock(), dateAt(payload("params-0"), 40)];
    expect(times.map(formatDeviceTime)).toEqual([stats.start, params.clock, params.configuredAt]);
    expect(await logger.readConfiguration()).toEqual(configurationOf(params));
    expect(await logger.readStatistics()).toEqual({
      temperatureC: { count: 43, max: stats.tempMaxC, min: stats.tempMinC, mean: stats.tempAvgC },
      humidityRh: { count: 43, max: stats.humiMaxRH, min: stats.humiMinRH, mean: stats.humiAvgRH },
    });
    const records = decoded.pointsTempC.map((temperatureC, index) => ({
      time: information.startTime + index * params.intervalS,
      temperatureC,
      humidityRh: decoded.pointsHumiRH[index],
    }));
    expect(await logger.readRecords()).toEqual({ records, expected: 43 });
  });

  test("a write is the vendor program's, byte for byte", async () => {
    // The second chunk as it stood at the captured write, and an acknowledgement for the chunks that were not captured.
    const chunk = sealed([
      ...bytesOf(named(exchanges, "params-50").reply).slice(0, 11),
      ...payload("write-params-50", "request"),
    ]);
    const { open, sent } = scripted(0x9001, (hex) => {
      if (hex === named(exchanges, "params-50").request) return [chunk];
      const known = captured(hex);
      return known.length > 0 ? known : [sealed([0x33, 0xcc, 0, 13, ...bytesOf(hex).slice(4, 10), 1, 1])];
    });
    const logger = await open({ now: () => Date.parse("2026-10-28T20:53:35+01:00") });
    // The captured clock does not follow, which the read-back has to notice.
    await expect(logger.setClock(parseTimeZone("Europe/Berlin"))).rejects.toMatchObject({ code: "mismatch" });
    const vendors = ["write-params-0", "write-params-50", "commit"].map((name) => named(exchanges, name).request);
    expect([sent[7], sent[8], sent[14]]).toEqual(vendors);
  });
});
