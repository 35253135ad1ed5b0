// Layout: libratbag, Solaar and cvuchener's hidpp, with captures from G502, G102 and G Pro.
import { blankSector } from "../checksum.js";

export const DIRECTORY = 0;
export const ENTRY_BYTES = 4;

export interface DirectoryEntry {
  readonly sector: number;
  readonly enabled: boolean;
}

/** The bytes may be only the start of the sector. Erased and zeroed memory both give no entries. */
export function readDirectory(bytes: Uint8Array): DirectoryEntry[] {
  const entries: DirectoryEntry[] = [];
  for (let at = 0; at + ENTRY_BYTES <= bytes.length; at += ENTRY_BYTES) {
    const [high = 0, low = 0, flag] = bytes.subarray(at, at + ENTRY_BYTES);
    if (high === 0xff || high + low === 0) break;
    entries.push({ sector: (high << 8) | low, enabled: flag !== 0 });
  }
  return entries;
}

/** Changes only the entries that differ. The checksum is left to the caller. */
export function writeDirectory(entries: readonly DirectoryEntry[], size: number, base?: Uint8Array): Uint8Array {
  const bytes = base?.slice() ?? blankSector(size);
  const old = readDirectory(bytes.subarray(0, -2));
  for (const [index, { sector, enabled }] of entries.entries()) {
    const at = index * ENTRY_BYTES;
    bytes.set([sector >> 8, sector & 0xff], at);
    if (enabled !== old[index]?.enabled) bytes[at + 2] = Number(enabled);
    if (!old[index]) bytes[at + 3] = 0;
  }
  if (entries.length > old.length) bytes.set([0xff, 0xff, 0, 0], entries.length * ENTRY_BYTES);
  return bytes;
}
