import type { Configuration, Reading } from "../types.js";
import { excessOf, limitsOf, type Recording } from "./recording.js";

/** Such as `temperature-high`. */
function alarmsOf(reading: Reading, configuration: Configuration): string[] {
  const temperature = excessOf(reading.temperatureC, limitsOf(configuration, "temperatureC"));
  const humidity = excessOf(reading.humidityRh, limitsOf(configuration, "humidityRh"));
  return [temperature && `temperature-${temperature}`, humidity && `humidity-${humidity}`].flatMap((one) => one ?? []);
}

/** A spreadsheet runs a cell that starts like a formula, and in some locales starts a new cell at a semicolon. */
function textCell(text: string): string {
  const inert = text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;\s]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** RFC 4180. A missing reading is an empty cell. */
export function toCsv({ records, timeline, configuration, serial }: Recording): string {
  const serialCell = textCell(serial);
  const rows = records.map((record) => {
    const values = [record.temperatureC, record.humidityRh].map((value) => value?.toFixed(1) ?? "");
    return [timeline.format(record.time), ...values, alarmsOf(record, configuration).join(" "), serialCell].join(",");
  });
  return `${["time,temperature_c,humidity_rh,alarm,serial", ...rows].join("\r\n")}\r\n`;
}

export function toJson(recording: Recording): string {
  const { model, serial, configuration, timeline, expected, problem, caveat } = recording;
  const document = {
    version: 1,
    model,
    serial,
    timeZone: timeline.zone.name,
    clockOffsetMinutes: timeline.clockOffsetMinutes,
    configuration,
    complete: !problem,
    expected,
    problem: problem && { code: problem.code, message: problem.message },
    caveat,
    records: recording.records.map(({ time, ...reading }) => ({
      time: timeline.format(time),
      deviceSeconds: time,
      ...reading,
      alarms: alarmsOf(reading, configuration),
    })),
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}
