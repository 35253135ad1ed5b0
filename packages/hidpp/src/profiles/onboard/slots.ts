// Where each profile is, and what stands in for one that is not there.
import { FACTORY_SECTORS, type OnboardDescription } from "../../features/onboard-profiles.js";
import { blankSector, hasValidChecksum, isBlank } from "../checksum.js";
import type { MemoryImage } from "../memory.js";
import { DIRECTORY, type DirectoryEntry, readDirectory } from "./directory.js";

export interface Slot {
  /** Where it is stored, or would be. */
  readonly sector: number;
  readonly enabled: boolean;
  /** Whether `bytes` are those of `sector`, and not a factory profile's. */
  readonly stored: boolean;
  readonly bytes: Uint8Array;
}

export interface Slots {
  readonly slots: readonly Slot[];
  /** Empty if the directory is blank or damaged. */
  readonly entries: readonly DirectoryEntry[];
  readonly warnings: readonly string[];
}

const isEmpty = (bytes: Uint8Array | undefined) => !bytes || isBlank(bytes) || bytes.every((byte) => byte === 0);

/** `factory` holds the read-only sectors. */
export function findSlots(image: MemoryImage, factory: MemoryImage, description: OnboardDescription): Slots {
  const sound = (sector: number) => {
    const bytes = image.get(sector);
    return bytes && hasValidChecksum(bytes) ? bytes : undefined;
  };
  const entriesOf = (bytes: Uint8Array | undefined) => (bytes ? readDirectory(bytes.subarray(0, -2)) : []);
  const entries = entriesOf(sound(DIRECTORY));
  const factoryEntries = entriesOf(factory.get(FACTORY_SECTORS));
  const warnings: string[] = [];
  if (entries.length === 0 && !isEmpty(image.get(DIRECTORY)))
    warnings.push("the directory of profiles is damaged, so the device runs its factory profiles");

  const listed = entries.map(({ sector }) => sector);
  const spare = [...image.keys()].filter((sector) => sector !== DIRECTORY && !listed.includes(sector));
  const slots: Slot[] = [];
  for (let index = 0; index < description.profileCount; index++) {
    const entry = entries[index];
    const hasOwn = entry && image.has(entry.sector) && listed.indexOf(entry.sector) === index;
    const sector = hasOwn ? entry.sector : spare.splice(Math.max(spare.indexOf(index + 1), 0), 1)[0];
    if (sector === undefined) break;
    const own = entry && !hasOwn ? undefined : sound(sector);
    const standIns = [entry?.sector ?? 0, FACTORY_SECTORS + index + 1, FACTORY_SECTORS + 1];
    const standIn = standIns.map((address) => factory.get(address)).find(Boolean);
    const runsFromFactory = entries.length === 0 && !own && (factoryEntries[index]?.enabled ?? index === 0);
    slots.push({
      sector,
      enabled: entry?.enabled ?? runsFromFactory,
      stored: own !== undefined,
      bytes: own ?? standIn ?? blankSector(description.sectorSize),
    });
    if (hasOwn && !own && !isEmpty(image.get(sector)))
      warnings.push(`profile ${index + 1} has a bad checksum, so a factory profile stands in for it`);
    if (own && entries.length === 0)
      warnings.push(`profile ${index + 1} is intact, but out of use until it is enabled again`);
  }
  return { slots, entries, warnings };
}
