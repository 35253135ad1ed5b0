import { checkRange, HidppError, hasCode } from "../../errors.js";
import type { LegacySensor } from "../../hidpp10/sensors.js";
import type { DpiStage } from "../model.js";
import type { LegacyFormat } from "./formats.js";

export const STAGE_COUNT = 5;
export const LED_COUNT = 4;
const [LED_OFF, LED_ON] = [1, 2];

/** Views into a profile's bytes. */
interface Slot {
  readonly whole: Uint8Array;
  readonly axes: readonly Uint8Array[];
  readonly leds: Uint8Array;
}

function slotsOf({ stages: { at, axes, codeLength } }: LegacyFormat, bytes: Uint8Array): Slot[] {
  const size = axes * codeLength + 2;
  return Array.from({ length: STAGE_COUNT }, (_, stage) => {
    const whole = bytes.subarray(at + stage * size, at + (stage + 1) * size);
    const axis = (_: unknown, index: number) => whole.subarray(index * codeLength, (index + 1) * codeLength);
    return { whole, axes: Array.from({ length: axes }, axis), leds: whole.subarray(-2) };
  });
}

const codeOf = (axis: Uint8Array): number => axis.reduce((code, byte) => (code << 8) | byte, 0);
const ledAt = (leds: Uint8Array, led: number): number => ((leds[led >> 1] ?? 0) >> (4 * (led & 1))) & 0x0f;

/** The first code of zero ends the list. */
function countOf(slots: readonly Slot[]): number {
  const end = slots.findIndex(({ axes: [x] }) => x && codeOf(x) === 0);
  return end < 0 ? slots.length : end;
}

function dpiOf(sensor: LegacySensor, axis: Uint8Array): number | undefined {
  try {
    return sensor.decode(codeOf(axis));
  } catch (error) {
    if (hasCode(error, "malformed")) return undefined;
    throw error;
  }
}

/** Nothing if a code is not one of the sensor's. */
export function readStages(format: LegacyFormat, sensor: LegacySensor, bytes: Uint8Array): DpiStage[] | undefined {
  const slots = slotsOf(format, bytes);
  const stages: DpiStage[] = [];
  for (const slot of slots.slice(0, countOf(slots))) {
    const [x, y] = slot.axes.map((axis) => dpiOf(sensor, axis));
    if (x === undefined) return undefined;
    const leds = Array.from({ length: LED_COUNT }, (_, led) => ledAt(slot.leds, led) === LED_ON);
    stages.push(y === undefined ? { x, leds } : { x, y, leds });
  }
  return stages;
}

export function writeStages(
  format: LegacyFormat,
  sensor: LegacySensor,
  bytes: Uint8Array,
  stages: readonly (DpiStage | null)[],
): void {
  const slots = slotsOf(format, bytes);
  const oldCount = countOf(slots);
  if (stages.length !== oldCount) checkRange("The number of DPI stages", stages.length, 1, STAGE_COUNT);
  for (const [index, slot] of slots.entries()) {
    const stage = stages[index];
    if (stage === null) throw new HidppError("invalid-argument", "HID++ 1.0 profiles cannot skip a DPI stage");
    if (!stage) {
      if (stages.length !== oldCount) slot.whole.fill(0);
      continue;
    }
    for (const [axis, field] of slot.axes.entries()) {
      const dpi = axis === 0 ? stage.x : (stage.y ?? stage.x);
      if (index < oldCount && dpiOf(sensor, field) === dpi) continue;
      const code = sensor.encode(dpi);
      field.set([code >> 8, code & 0xff].slice(-field.length));
    }
    writeLeds(slot.leds, stage.leds ?? [], index >= oldCount);
  }
}

function writeLeds(field: Uint8Array, leds: readonly boolean[], isNew: boolean): void {
  for (let led = 0; led < LED_COUNT; led++) {
    const wasOn = ledAt(field, led) === LED_ON;
    const on = leds[led] ?? wasOn;
    if (!isNew && on === wasOn) continue;
    const shift = 4 * (led & 1);
    field[led >> 1] = ((field[led >> 1] ?? 0) & (0xf0 >> shift)) | ((on ? LED_ON : LED_OFF) << shift);
  }
}
