import type { Unsubscribe } from "@hidkit/hid-transport";
import { HidppError } from "./errors.js";
import { Payload } from "./payload.js";

/** Sensors count from 0. */
export interface Dpi {
  getSensorCount(): Promise<number>;
  /** Every value that the sensor takes, in rising order. */
  getValues(sensor: number): Promise<readonly number[]>;
  get(sensor: number): Promise<number>;
  /** The value that the sensor starts with. The first version of 0x2201 does not say. */
  getDefault?(sensor: number): Promise<number | undefined>;
  set(sensor: number, dpi: number): Promise<void>;
  /** Only 0x2202 tells when the device changes the value itself. */
  onChange?(listener: (change: { sensor: number; dpi: number }) => void): Unsubscribe;
}

const STEP_MARK = 0xe000;
export const MAX_DPI = STEP_MARK - 1;

/** The words before the first zero word, and whether there was one. */
export function dpiWords(bytes: ArrayLike<number>): { words: number[]; terminated: boolean } {
  const payload = new Payload(Uint8Array.from(bytes));
  const words = Array.from({ length: bytes.length >> 1 }, (_, index) => payload.u16(index * 2));
  const end = words.indexOf(0);
  return end < 0 ? { words, terminated: false } : { words: words.slice(0, end), terminated: true };
}

/** Expands a list in which a word with its top three bits set is the step between its neighbours. */
export function expandDpiList(words: readonly number[]): number[] {
  const values = new Set(words.filter((word) => word < STEP_MARK));
  for (const [index, word] of words.entries()) {
    if (word < STEP_MARK) continue;
    const [from = STEP_MARK, step, to = STEP_MARK] = [words[index - 1], word - STEP_MARK, words[index + 1]];
    if (step === 0 || from > to || to >= STEP_MARK) {
      throw new HidppError("malformed", `The DPI list has a broken range at entry ${index}`);
    }
    for (let value = from + step; value < to; value += step) values.add(value);
  }
  if (values.size === 0) throw new HidppError("malformed", "The DPI list is empty");
  return [...values].sort((a, b) => a - b);
}
