// Encodings: cvuchener's hidpp and notes, and libratbag; Solaar and its capture for the Performance MX.
// On the G9 the three disagree, and this follows cvuchener's, whose table was taken from the mouse.
import { HidppError } from "../errors.js";
import { hex } from "../payload.js";

/** How a sensor's resolution is written, in register 0x63 and in profiles. */
export interface LegacySensor {
  /** In rising order. Each reads back exactly. */
  readonly values: readonly number[];
  /** Whether X and Y are set apart, in the long register. */
  readonly perAxis: boolean;
  /** Gives the nearest code to any value between the first and the last. */
  encode(dpi: number): number;
  decode(code: number): number;
}

const steps = (min: number, max: number, step: number): number[] =>
  Array.from({ length: (max - min) / step + 1 }, (_, index) => min + index * step);

function checkDpi(values: readonly number[], dpi: number): void {
  const [min, max] = [Math.min(...values), Math.max(...values)];
  if (!(dpi >= min && dpi <= max)) {
    throw new HidppError("invalid-argument", `The resolution must be from ${min} to ${max} dpi, not ${dpi}`);
  }
}

function listSensor(firstCode: number, values: readonly number[]): LegacySensor {
  return {
    values,
    perAxis: false,
    encode(dpi) {
      checkDpi(values, dpi);
      const distances = values.map((value) => Math.abs(value - dpi));
      return firstCode + distances.indexOf(Math.min(...distances));
    },
    decode(code) {
      const dpi = values[code - firstCode];
      if (dpi === undefined) throw new HidppError("malformed", `Unknown resolution code 0x${hex(code, 2)}`);
      return dpi;
    },
  };
}

function linearSensor(max: number, dpiPerCode: number): LegacySensor {
  const values = steps(200, max, 50);
  const codeOf = (dpi: number) => Math.round(dpi / dpiPerCode + 1e-9);
  return {
    values,
    perAxis: true,
    encode(dpi) {
      checkDpi(values, dpi);
      return codeOf(dpi);
    },
    // A code above the sensor's range is accepted, and acts as the highest.
    decode: (code) => values.find((dpi) => codeOf(dpi) === code) ?? Math.min(Math.round(code * dpiPerCode), max),
  };
}

export const SENSORS: Readonly<Record<"s6006" | "s6090" | "s9500" | "s9808" | "darkfield", LegacySensor>> = {
  s6006: listSensor(0x80, [400, 800, 1600, 2000]),
  s6090: listSensor(0x81, steps(200, 3200, 200)),
  s9500: linearSensor(5700, 400 / 17),
  s9808: linearSensor(8200, 50),
  darkfield: listSensor(0x81, steps(100, 1500, 100)),
};
