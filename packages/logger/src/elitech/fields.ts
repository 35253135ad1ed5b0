// Offsets are into the parameter block or the statistics area; see frames.ts for the source. The sign flag has been
// seen on limits only, not on samples.
import { hexOf, tenths, textOf, viewOf } from "../bytes.js";
import { LoggerError } from "../errors.js";
import { formatDeviceTime } from "../time-zone.js";
import type { Configuration, DeviceSeconds, Information, Reading, Summary } from "../types.js";

export const POINT_BYTES = 4;
const SIGN = 0x8000;
const EMPTY = 0xffff;
/** As a limit it means off, and as a statistic that there is no sample. */
const UNUSED = 400;
const TICK_S = 10;
const STATES: Readonly<Record<number, string>> = { 4: "waiting", 7: "recording" };
const START_MODES = ["immediate", "button", "timed"] as const;

const flagAt = (block: Uint8Array, offset: number, bit: number) => Boolean((viewOf(block).getUint8(offset) >> bit) & 1);
const startModeOf = (block: Uint8Array) => START_MODES[viewOf(block).getUint8(32) & 3] ?? "unknown";

function valueAt(bytes: Uint8Array, offset: number): number | null {
  const raw = viewOf(bytes).getUint16(offset);
  const size = (raw & ~SIGN) / 10;
  if (raw === EMPTY || size === UNUSED) return null;
  return raw & SIGN ? 0 - size : size;
}

const encodeValue = (value: number) => Math.abs(tenths(value)) | (value < 0 ? SIGN : 0);

/** Nothing if the bytes are no date, as before a recording starts. The weekday is ignored. */
export function dateAt(bytes: Uint8Array, offset: number): DeviceSeconds | undefined {
  const [year = 0, month = 0, , day = 0, hour = 0, minute = 0, second = 0] = bytes.subarray(offset, offset + 7);
  const date = new Date(Date.UTC(2000 + year, month - 1, day, hour, minute, second));
  const valid = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && minute < 60 && second < 60;
  return valid ? date.getTime() / 1000 : undefined;
}

function encodeDate(time: DeviceSeconds): number[] {
  const date = new Date(time * 1000);
  const year = date.getUTCFullYear() - 2000;
  if (year < 0 || year > 255) {
    throw new LoggerError("invalid-value", `The clock holds the years 2000 to 2255, not ${formatDeviceTime(time)}`);
  }
  const day = [year, date.getUTCMonth() + 1, date.getUTCDay() + 1, date.getUTCDate()];
  return [...day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
}

export function decodeClock(block: Uint8Array): DeviceSeconds {
  const time = dateAt(block, 136);
  if (time === undefined) throw new LoggerError("corrupt", "The logger's clock shows no date");
  return time;
}

export const pointCount = (block: Uint8Array): number => viewOf(block).getUint16(72);

/** Logging is cyclic, and the memory is full. */
export const hasWrapped = (block: Uint8Array): boolean =>
  flagAt(block, 30, 7) && pointCount(block) >= viewOf(block).getUint32(66);

export function decodeConfiguration(block: Uint8Array): Configuration {
  return {
    startDelayS: viewOf(block).getUint16(64) * TICK_S,
    intervalS: viewOf(block).getUint16(76) * TICK_S,
    temperatureHighC: valueAt(block, 84),
    temperatureLowC: valueAt(block, 86),
    humidityHighRh: valueAt(block, 112),
    humidityLowRh: valueAt(block, 114),
  };
}

export function decodeInformation(block: Uint8Array, startTime: DeviceSeconds | undefined): Information {
  const [serial, versionHex, recordCount] = [block.subarray(2, 14), hexOf(block.subarray(31, 32)), pointCount(block)];
  const lengthS = (recordCount - 1) * decodeConfiguration(block).intervalS;
  return {
    serial: textOf(serial),
    serialHex: hexOf(serial),
    version: [...versionHex].join("."),
    versionHex,
    recordCount,
    startTime,
    endTime: startTime === undefined ? undefined : startTime + lengthS,
    state: STATES[viewOf(block).getUint8(37)] ?? `code 0x${hexOf(block.subarray(37, 38))}`,
    tripId: textOf(block.subarray(16, 23)),
    description: textOf(block.subarray(152, 252)),
    live: { temperatureC: valueAt(block, 134), humidityRh: valueAt(block, 126) },
    settings: {
      startMode: startModeOf(block),
      stopByButton: flagAt(block, 32, 3),
      pauseAllowed: flagAt(block, 32, 7),
      fahrenheit: flagAt(block, 33, 3),
      zoneHours: viewOf(block).getUint8(36),
    },
  };
}

/** `offset` is that of the maximum. */
export function decodeSummary(bytes: Uint8Array, offset: number, count: number): Summary {
  const at = (step: number) => (count > 0 ? valueAt(bytes, offset + step) : null);
  return { count, mean: at(16), max: at(0), min: at(8) };
}

/** Nothing for a free slot. */
export function decodePoint(bytes: Uint8Array, offset: number): Reading | undefined {
  if (viewOf(bytes).getInt32(offset) === -1) return undefined;
  return { temperatureC: valueAt(bytes, offset), humidityRh: valueAt(bytes, offset + 2) };
}

export interface Rewrite {
  readonly change: Partial<Configuration>;
  /** The commit sets the clock to this. */
  readonly time: DeviceSeconds;
  /** Kept if left out. */
  readonly offsetMinutes?: number;
}

/** The block to write: what was read, with only known fields changed. */
export function rewriteBlock(read: Uint8Array, { change, time, offsetMinutes }: Rewrite): Uint8Array {
  const block = read.slice();
  const view = viewOf(block);
  const setLimit = (offset: number, value: number | null | undefined, off: number) => {
    if (value !== undefined) view.setUint16(offset, encodeValue(value ?? off));
  };
  if (change.startDelayS !== undefined) view.setUint16(64, change.startDelayS / TICK_S);
  if (change.intervalS !== undefined) view.setUint16(76, change.intervalS / TICK_S);
  setLimit(84, change.temperatureHighC, UNUSED);
  setLimit(86, change.temperatureLowC, -UNUSED);
  setLimit(112, change.humidityHighRh, UNUSED);
  setLimit(114, change.humidityLowRh, -UNUSED);
  block.set(encodeDate(time), 40);
  if (offsetMinutes !== undefined) block[36] = (Math.trunc(offsetMinutes / 60) + 24) % 24;
  // The firmware and status bytes, as the vendor's program writes them. What 35 and 39 mean is not known.
  const startsByButton = startModeOf(block) === "button";
  block[31] = 0;
  block[35] = startsByButton ? 0 : 2;
  block[37] = 0;
  block[38] = (view.getUint8(38) & 0xf0) | 8;
  block[39] = startsByButton ? 0xc1 : 0;
  return block;
}
