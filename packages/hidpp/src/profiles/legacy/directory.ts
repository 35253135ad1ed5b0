// Layout: cvuchener's hidpp and libratbag.
import { addressBytes } from "../../hidpp10/active-profile.js";
import { MAX_PROFILES } from "./bindings.js";
import type { Address } from "./macro-code.js";

export const DIRECTORY_PAGE = 1;
const ENTRY_LENGTH = 3;
const END = 0xff;
/** Enough for every entry and the end. */
export const DIRECTORY_LENGTH: number = MAX_PROFILES * ENTRY_LENGTH + 1;

export interface DirectoryEntry extends Address {
  /** A bit for each lamp that shows the profile. */
  readonly leds: number;
}

/** Gives more than `MAX_PROFILES` entries if `bytes` holds them. */
export function readDirectory(bytes: Uint8Array): DirectoryEntry[] {
  const entries: DirectoryEntry[] = [];
  for (let at = 0; at + ENTRY_LENGTH <= bytes.length && bytes[at] !== END; at += ENTRY_LENGTH) {
    const [page = 0, word = 0, leds = 0] = bytes.subarray(at);
    entries.push({ page, offset: 2 * word, leds });
  }
  return entries;
}

/** What follows the end stays. */
export function writeDirectory(bytes: Uint8Array, entries: readonly DirectoryEntry[]): void {
  bytes.set([...entries.flatMap(({ page, offset, leds }) => [...addressBytes(page, offset), leds]), END]);
}

/** The patterns that Logitech's software gives the profiles. */
export function usualLeds(index: number): number {
  return [0b001, 0b011, 0b111, 0b110, 0b100][index] ?? 0;
}
