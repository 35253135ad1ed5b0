// Captured: step50 up to 3200 DPI, and paw3395se at 800, 1600 and 3200. madr confirms step50 above that. The rest of
// paw3395se, all of ultra, and lift-off codes other than 1 and 2 are mouse-protocol's reading of the vendor's app.
import { DPI_ADDRESS, seal, unseal } from "./eeprom.js";
import { AtkError } from "./errors.js";
import { type ChoiceField, choiceField, type Field, stageAddress } from "./fields.js";

/** The same bytes are 4000 DPI in one family and 800 in another. */
export type DpiFamily = "step50" | "ultra" | "paw3395se";

export interface Dpi {
  readonly x: number;
  readonly y: number;
}

export interface Sensor {
  readonly name: string;
  readonly family: DpiFamily;
  readonly minDpi: number;
  readonly maxDpi: number;
  /** Millimetres and their codes, ascending. */
  readonly liftOffs: readonly (readonly [number, number])[];
}

/** One axis: a code of ten bits, and two bits whose meaning is the family's. */
type Axis = readonly [code: number, mode: number];

interface Codec {
  /** Each step holds up to its DPI. */
  readonly steps: readonly (readonly [upTo: number, step: number])[];
  encode(dpi: number): Axis;
  decode(axis: Axis): number | undefined;
}

const SE_CODES = Array.from({ length: 235 }, (_, index) => index + 1).filter(
  (code) => code < 7 || (code > 7 && ![0, 6, 13].includes(code % 20)),
);

const ultraAxis = (dpi: number, mode: number): Axis =>
  dpi > 10_000 ? [(dpi - 10_050) / 50, mode | 2] : [dpi / 10 - 1, mode];

const CODECS: Readonly<Record<DpiFamily, Codec>> = {
  step50: {
    steps: [
      [30_000, 50],
      [36_000, 100],
    ],
    encode: (dpi) => (dpi > 30_000 ? [dpi / 100 - 1, 1] : [dpi / 50 - 1, 0]),
    decode: ([code, mode]) => (mode & 2 ? undefined : (code + 1) * 50 * (mode + 1)),
  },
  ultra: {
    steps: [
      [10_000, 10],
      [30_000, 50],
      [42_000, 100],
    ],
    encode: (dpi) => (dpi > 30_000 ? ultraAxis(dpi / 2, 1) : ultraAxis(dpi, 0)),
    decode: ([code, mode]) => (mode & 2 ? 10_050 + code * 50 : (code + 1) * 10) * ((mode & 1) + 1),
  },
  paw3395se: {
    steps: [
      [10_000, 50],
      [18_000, 100],
    ],
    encode: (dpi) => (dpi > 10_000 ? [SE_CODES[dpi / 100 - 1] ?? 0, 2] : [SE_CODES[dpi / 50 - 1] ?? 0, 0]),
    decode: ([code, mode]) =>
      mode & 1 || !SE_CODES.includes(code) ? undefined : (SE_CODES.indexOf(code) + 1) * (mode ? 100 : 50),
  },
};

const ONE_OR_TWO_MM: Sensor["liftOffs"] = [
  [1, 1],
  [2, 2],
];

export const sensors: Readonly<Record<"PAW3395" | "PAW3395SE" | "PAW3950" | "PAW3950Ultra", Sensor>> = {
  PAW3395: { name: "PAW3395", family: "step50", minDpi: 100, maxDpi: 30_000, liftOffs: ONE_OR_TWO_MM },
  PAW3395SE: { name: "PAW3395SE", family: "paw3395se", minDpi: 200, maxDpi: 18_000, liftOffs: ONE_OR_TWO_MM },
  PAW3950: { name: "PAW3950", family: "step50", minDpi: 50, maxDpi: 36_000, liftOffs: [[0.7, 3], ...ONE_OR_TWO_MM] },
  PAW3950Ultra: {
    name: "PAW3950 Ultra",
    family: "ultra",
    minDpi: 10,
    maxDpi: 42_000,
    liftOffs: Array.from({ length: 11 }, (_, index) => [(index + 7) / 10, index + 1]),
  },
};

function takes({ family, minDpi, maxDpi }: Sensor, dpi: number): boolean {
  const step = CODECS[family].steps.find(([upTo]) => dpi <= upTo)?.[1];
  return step !== undefined && dpi >= minDpi && dpi <= maxDpi && dpi % step === 0;
}

/** Every DPI that the sensor takes, ascending. */
export function dpiValues(sensor: Sensor): number[] {
  return Array.from({ length: sensor.maxDpi / 10 }, (_, index) => (index + 1) * 10).filter((dpi) => takes(sensor, dpi));
}

/** `stage` counts from 0. */
export function dpiField(sensor: Sensor, stage: number): Field<Dpi> {
  const what = `DPI of stage ${stage + 1}`;
  const codec = CODECS[sensor.family];
  function encodeAxis(dpi: number): [low: number, nibble: number] {
    if (!takes(sensor, dpi)) throw new AtkError("invalid-argument", `a ${sensor.name} cannot be set to ${dpi} DPI`);
    const [code, mode] = codec.encode(dpi);
    return [code & 0xff, ((code >> 8) << 2) | mode];
  }
  function decodeAxis(low: number, nibble: number): number {
    const dpi = codec.decode([((nibble >> 2) << 8) | low, nibble & 3]);
    if (dpi !== undefined) return dpi;
    throw new AtkError("corrupt", `the stored ${what} has a code that means nothing on a ${sensor.name}`);
  }
  return {
    what,
    address: stageAddress(DPI_ADDRESS, stage),
    size: 4,
    decode(cell) {
      const [x = 0, y = 0, nibbles = 0] = unseal(cell, what);
      return { x: decodeAxis(x, nibbles & 0xf), y: decodeAxis(y, nibbles >> 4) };
    },
    encode(dpi) {
      const [[x, xNibble], [y, yNibble]] = [encodeAxis(dpi.x), encodeAxis(dpi.y)];
      return seal([x, y, xNibble | (yNibble << 4)]);
    },
  };
}

export const LIFT_OFF_ADDRESS = 0x0a;

/** In millimetres. */
export function liftOffField(sensor: Sensor): ChoiceField<number> {
  return choiceField("lift-off distance", LIFT_OFF_ADDRESS, sensor.liftOffs);
}
