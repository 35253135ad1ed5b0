import type { LegacySensor } from "../../hidpp10/sensors.js";
import { hasValidChecksum, isBlank } from "../checksum.js";
import type { MemoryImage } from "../memory.js";
import { DIRECTORY_PAGE, type DirectoryEntry, readDirectory, usualLeds } from "./directory.js";
import type { LegacyFormat } from "./formats.js";
import type { Address } from "./macro-code.js";
import { PAGE_DATA } from "./macro-reader.js";
import { ProfileRecord } from "./record.js";

export interface LegacyTarget {
  readonly format: LegacyFormat;
  readonly sensor: LegacySensor;
  /** The page that the mouse loads at power-on. */
  readonly firstPage: number;
}

/** The G500's; the other models are taken to have at least as many. */
export const FLASH_PAGES: readonly number[] = Array.from({ length: 16 }, (_, index) => DIRECTORY_PAGE + index);

/** From the profile's start to the page's checksum. Nothing if no profile can be there. */
export function profileBytes({ format }: LegacyTarget, image: MemoryImage, at: Address): Uint8Array | undefined {
  const bytes = at.page > DIRECTORY_PAGE ? image.get(at.page)?.subarray(at.offset, PAGE_DATA) : undefined;
  return bytes && bytes.length >= format.size && !isBlank(bytes.subarray(0, format.size)) ? bytes : undefined;
}

export function powerOnEntry({ firstPage }: LegacyTarget): DirectoryEntry {
  return { page: firstPage, offset: 0, leds: usualLeds(0) };
}

/** Without a valid directory, only the power-on page counts, and only if it is whole. */
export function listProfiles(
  target: LegacyTarget,
  image: MemoryImage,
): { entries: DirectoryEntry[]; isDirectoryValid: boolean } {
  const [directory, firstPage] = [image.get(DIRECTORY_PAGE), image.get(target.firstPage)];
  if (directory && hasValidChecksum(directory)) {
    return { entries: readDirectory(directory.subarray(0, PAGE_DATA)), isDirectoryValid: true };
  }
  const first = powerOnEntry(target);
  const isWhole = firstPage && hasValidChecksum(firstPage) && profileBytes(target, image, first);
  return { entries: isWhole ? [first] : [], isDirectoryValid: false };
}

/** What a new profile starts as: the first one, whose unexplained bytes are known to suit this mouse. */
export function templateOf(target: LegacyTarget, image: MemoryImage): Uint8Array {
  const [first] = listProfiles(target, image).entries;
  const stored = first && profileBytes(target, image, first);
  return stored?.slice(0, target.format.size) ?? ProfileRecord.plain(target.format, target.sensor).bytes;
}
