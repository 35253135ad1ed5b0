// Offsets are into the whole frame. See frames.ts for the source, and for what is unconfirmed.
import { hexOf, tenths, textOf, viewOf } from "../bytes.js";
import { LoggerError } from "../errors.js";
import type {
  Alarm,
  Alarms,
  Configuration,
  DeviceSeconds,
  Information,
  KeyPress,
  LoggerRecord,
  SelfCheck,
  SerialMode,
  Statistics,
  Summary,
} from "../types.js";

type Decode = (view: DataView, offset: number) => number;

const TEMPERATURE_BIAS = 2000;
const SERIAL_BYTES = 13;
const KEYS: readonly KeyPress[] = ["ShortStart", "LongStart", "ShortStop", "LongStop"];
const SELF_CHECK_TEXTS = [
  "Self check succeeded",
  "EEPROM storage error",
  "Sensor error",
  "EEPROM storage error + sensor error",
  "Flash storage error",
];

const temperature: Decode = (view, offset) => (view.getUint16(offset) - TEMPERATURE_BIAS) / 10;
const signedTemperature: Decode = (view, offset) => view.getInt16(offset) / 10;
const humidity: Decode = (view, offset) => view.getUint16(offset) / 10;

export const decodeStatus = (frame: Uint8Array): number => viewOf(frame).getUint8(6);
export const decodeClock = (frame: Uint8Array): DeviceSeconds => viewOf(frame).getUint32(7);

export function encodeClock(time: DeviceSeconds): Uint8Array {
  if (!(time >= 0 && time < 2 ** 32)) throw new LoggerError("invalid-value", "The clock holds the years 1970 to 2105");
  const bytes = new Uint8Array(4);
  viewOf(bytes).setUint32(0, time);
  return bytes;
}

export function decodeConfiguration(frame: Uint8Array): Configuration {
  const view = viewOf(frame);
  return {
    startDelayS: view.getUint32(7),
    intervalS: view.getUint16(11),
    temperatureHighC: temperature(view, 13),
    temperatureLowC: temperature(view, 15),
    humidityHighRh: humidity(view, 17),
    humidityLowRh: humidity(view, 19),
  };
}

/** Its values have been checked, or came from the logger; none is off. */
export function encodeConfiguration(configuration: Configuration): Uint8Array {
  const block = new Uint8Array(14);
  const view = viewOf(block);
  view.setUint32(0, configuration.startDelayS);
  view.setUint16(4, configuration.intervalS);
  view.setUint16(6, tenths(Number(configuration.temperatureHighC)) + TEMPERATURE_BIAS);
  view.setUint16(8, tenths(Number(configuration.temperatureLowC)) + TEMPERATURE_BIAS);
  view.setUint16(10, tenths(Number(configuration.humidityHighRh)));
  view.setUint16(12, tenths(Number(configuration.humidityLowRh)));
  return block;
}

export function decodeAlarms(frame: Uint8Array): Alarms {
  const view = viewOf(frame);
  const alarm = (offset: number, decode: Decode): Alarm => ({
    count: view.getUint16(offset),
    time: view.getUint32(offset + 2),
    value: decode(view, offset + 6),
  });
  return {
    temperatureHighC: alarm(7, temperature),
    temperatureLowC: alarm(15, temperature),
    humidityHighRh: alarm(23, humidity),
    humidityLowRh: alarm(31, humidity),
  };
}

export function decodeStatistics(frame: Uint8Array): Statistics {
  const view = viewOf(frame);
  function summary(offset: number, decode: Decode): Summary {
    const count = view.getUint16(offset + 14);
    if (count === 0) return { count, mean: null, max: null, min: null };
    return {
      count,
      mean: decode(view, offset),
      max: decode(view, offset + 2),
      min: decode(view, offset + 8),
      maxTime: view.getUint32(offset + 4),
      minTime: view.getUint32(offset + 10),
    };
  }
  return {
    temperatureC: summary(7, signedTemperature),
    humidityRh: summary(23, humidity),
    normalCount: view.getUint16(39),
  };
}

export function decodeInformation(frame: Uint8Array): Information {
  const view = viewOf(frame);
  const [serial, version] = [frame.subarray(7, 20), frame.subarray(20, 28)];
  const inDigits = serial.some(Boolean) && serial.every((byte) => byte < 16);
  return {
    serial: inDigits ? Array.from(serial, (digit) => digit.toString(16).toUpperCase()).join("") : textOf(serial),
    serialHex: hexOf(serial),
    // Its format is not known.
    version: hexOf(version),
    versionHex: hexOf(version),
    recordCount: view.getUint16(28),
    startTime: view.getUint32(30) || undefined,
    endTime: view.getUint32(34) || undefined,
  };
}

/** The value for "no reading" is not known, so one that no sensor gives counts as none. */
export function decodeRecord(frame: Uint8Array): LoggerRecord {
  const view = viewOf(frame);
  const [temperatureC, humidityRh] = [temperature(view, 11), humidity(view, 13)];
  return {
    time: view.getUint32(7),
    temperatureC: temperatureC > -200 && temperatureC < 2000 ? temperatureC : null,
    humidityRh: humidityRh <= 100 ? humidityRh : null,
  };
}

/** Refuses a serial number that the logger cannot hold. */
export function encodeSerial(serial: string, mode: SerialMode = "ascii"): Uint8Array {
  const inHex = mode === "hex";
  if (!(inHex ? /^[\da-f]{1,13}$/i : /^[ -~]{1,10}$/).test(serial) || !serial.trim()) {
    const form = inHex ? "1 to 13 hexadecimal digits" : "1 to 10 printable ASCII characters";
    throw new LoggerError("invalid-value", `The serial number must be ${form}, not ${JSON.stringify(serial)}`);
  }
  const bytes = new Uint8Array(SERIAL_BYTES);
  bytes.set(Array.from(serial, (one) => (inHex ? Number.parseInt(one, 16) : one.charCodeAt(0))));
  return bytes;
}

export function decodeSelfCheck(frame: Uint8Array): SelfCheck {
  const code = decodeStatus(frame);
  return { ok: code === 0, code, text: SELF_CHECK_TEXTS[code] ?? "Unknown error" };
}

export function decodeKey(frame: Uint8Array): KeyPress {
  const status = decodeStatus(frame);
  const key = KEYS[status - 1];
  if (!key) throw new LoggerError("refused", `The key test gave code ${status}, which is no key`, { status });
  return key;
}
