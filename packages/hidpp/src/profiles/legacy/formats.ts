// Offsets: cvuchener's notes and libratbag. For the G9, cvuchener's library has two offsets that contradict both.
// The meanings of `liftThreshold` and `powerMode`, and the G700's angle snapping, are cvuchener's alone.
import { LIFT_ZERO } from "../../hidpp10/pointer.js";
import type { SpecialAction } from "../model.js";
import { SPECIAL_CODES } from "./bindings.js";

/** A byte that only one format has. Its value is the byte less `zero`, or with `bit`, whether that bit is set. */
export interface ExtraField {
  readonly at: number;
  /** The byte in a profile that is made from nothing. */
  readonly usual: number;
  readonly range?: { readonly min: number; readonly max: number };
  readonly zero?: number;
  readonly bit?: number;
}

/** Where things are in a profile, in bytes. */
export interface LegacyFormat {
  readonly size: number;
  readonly color?: number;
  /** Five of them: a big-endian code for each axis, then half a byte for each of four LEDs. */
  readonly stages: { readonly at: number; readonly axes: 1 | 2; readonly codeLength: 1 | 2 };
  readonly defaultStage: number;
  readonly angleSnapping?: number;
  readonly reportRate: number;
  readonly buttons: { readonly at: number; readonly count: number };
  readonly specialActions: readonly SpecialAction[];
  readonly extra: Readonly<Record<string, ExtraField>>;
}

const ALL_ACTIONS = [...SPECIAL_CODES.keys()];
const CORDED_ACTIONS = ALL_ACTIONS.filter((action) => action !== "batteryLevel" && !action.startsWith("cycle"));

/** Bytes that nobody has explained, under the numbers that they have in cvuchener's files. */
function unknown(firstNumber: number, firstOffset: number, usuals: readonly number[]): Record<string, ExtraField> {
  return Object.fromEntries(
    usuals.map((usual, index) => [`unknown${firstNumber + index}`, { at: firstOffset + index, usual }]),
  );
}

export const LEGACY_FORMATS: Readonly<Record<"g9" | "g500" | "g700", LegacyFormat>> = {
  g9: {
    size: 56,
    color: 0,
    stages: { at: 4, axes: 1, codeLength: 1 },
    defaultStage: 19,
    reportRate: 22,
    buttons: { at: 23, count: 10 },
    specialActions: CORDED_ACTIONS,
    extra: {
      defaultDpiBit7: { at: 19, usual: 0, bit: 0x80 },
      ...unknown(0, 3, [0]),
      ...unknown(1, 20, [0x21, 0xa2]),
      ...unknown(3, 53, [0x8f, 0, 0]),
    },
  },
  g500: {
    size: 78,
    color: 0,
    stages: { at: 4, axes: 2, codeLength: 2 },
    angleSnapping: 34,
    defaultStage: 35,
    reportRate: 38,
    buttons: { at: 39, count: 13 },
    specialActions: CORDED_ACTIONS,
    extra: {
      angle: { at: 3, usual: 0x80 },
      liftThreshold: { at: 36, usual: LIFT_ZERO, zero: LIFT_ZERO, range: { min: -15, max: 15 } },
      unknown: { at: 37, usual: 0x10 },
    },
  },
  g700: {
    size: 74,
    stages: { at: 0, axes: 2, codeLength: 1 },
    defaultStage: 20,
    angleSnapping: 22,
    reportRate: 24,
    buttons: { at: 35, count: 13 },
    specialActions: ALL_ACTIONS,
    extra: {
      angle: { at: 21, usual: 0x80 },
      powerMode: { at: 29, usual: 100, range: { min: 50, max: 200 } },
      ...unknown(0, 23, [0x10]),
      ...unknown(1, 25, [0x01, 0x2c, 0x02, 0x58]),
      ...unknown(5, 30, [0xff, 0xbc, 0x00, 0x09, 0x31]),
    },
  },
};
