import { HidppError } from "../../errors.js";
import { addressBytes } from "../../hidpp10/active-profile.js";
import { LEGACY_PAGE_SIZE, LEGACY_RAM_SIZE, RAM_PAGE } from "../../hidpp10/memory.js";
import { blankSector, isBlank, withChecksum } from "../checksum.js";
import type { MemoryImage, SectorWrite } from "../memory.js";
import type { Profile } from "../model.js";
import { sameData } from "../same.js";
import { macroAddress } from "./bindings.js";
import { DIRECTORY_PAGE, type DirectoryEntry, usualLeds, writeDirectory } from "./directory.js";
import { PAGE_DATA, readMacro, type StoredMacro } from "./macro-reader.js";
import { MacroWriter, type Region, wholePage } from "./macro-writer.js";
import { writeName } from "./name.js";
import { type PendingMacro, ProfileRecord } from "./record.js";
import { FLASH_PAGES, type LegacyTarget, listProfiles, powerOnEntry, profileBytes, templateOf } from "./stored.js";

/** Logitech's software keeps the pages below for profiles. */
const FIRST_MACRO_PAGE = 7;

type BoundMacro = StoredMacro & { readonly slot: Uint8Array };

function recordsAt(target: LegacyTarget, image: MemoryImage, entries: readonly DirectoryEntry[]): ProfileRecord[] {
  return entries.flatMap((entry) => {
    const bytes = profileBytes(target, image, entry);
    return bytes ? new ProfileRecord(target.format, target.sensor, bytes) : [];
  });
}

function macrosOf(records: readonly ProfileRecord[], image: MemoryImage): BoundMacro[] {
  return records
    .flatMap((record) => record.buttonSlots)
    .flatMap((slot) => {
      const address = macroAddress(slot);
      return address ? { slot, ...readMacro(image, address) } : [];
    });
}

function pagesOf(entries: readonly DirectoryEntry[], macros: readonly StoredMacro[]): Set<number> {
  return new Set([DIRECTORY_PAGE, ...entries.map(({ page }) => page), ...macros.flatMap(({ pages }) => [...pages])]);
}

/** The directory has no flag: a profile is switched off by leaving it out, which must not renumber the others. */
function countAfter(profiles: readonly Profile[], stored: number): number {
  const off = profiles.findIndex(({ enabled }) => enabled === false);
  if (off < 0) return Math.max(profiles.length, stored);
  if (off === 0) throw new HidppError("invalid-argument", "Profile 1 cannot be disabled on this mouse");
  if (profiles.length >= stored && profiles.slice(off).every(({ enabled }) => enabled === false)) return off;
  throw new HidppError("invalid-argument", `Profile ${off + 1} can only be disabled together with all after it`);
}

/** Stores the macros and points their buttons at them. Nothing, with no button changed, if they do not fit. */
function place(macros: readonly PendingMacro[], regions: readonly Region[]): Map<number, Uint8Array> | undefined {
  const writer = new MacroWriter(regions);
  const starts = new Map<string, number[]>();
  for (const { steps } of macros) {
    const key = JSON.stringify(steps);
    if (starts.has(key)) continue;
    const start = writer.add(steps);
    if (!start) return undefined;
    starts.set(key, [...addressBytes(start.page, start.offset), 0]);
  }
  for (const { slot, steps } of macros) slot.set(starts.get(JSON.stringify(steps)) ?? []);
  return writer.pages;
}

/** The pages of a write, worked out on a copy of the image. */
class Draft {
  readonly entries: DirectoryEntry[];
  readonly pages: Map<number, Uint8Array | undefined>;
  readonly #target: LegacyTarget;
  readonly #image: MemoryImage;
  /** The pages that the profiles need as they are now, and that are therefore overwritten last. */
  readonly #inUse: ReadonlySet<number>;
  /** The mouse runs its power-on page even if the directory does not list it. */
  readonly #reserved: ReadonlySet<number>;
  readonly #pending: PendingMacro[] = [];

  constructor(target: LegacyTarget, image: MemoryImage, entries: readonly DirectoryEntry[]) {
    this.entries = [...entries];
    this.pages = new Map([...image].map(([page, bytes]) => [page, bytes && Uint8Array.from(bytes)]));
    this.#target = target;
    this.#image = image;
    this.#inUse = pagesOf(entries, macrosOf(recordsAt(target, image, entries), image));
    const unlisted = entries.some(({ page }) => page === target.firstPage) ? [] : [powerOnEntry(target)];
    this.#reserved = pagesOf([powerOnEntry(target)], macrosOf(recordsAt(target, image, unlisted), image));
  }

  lay(index: number, { name, leds = [], enabled: _, ...values }: Profile): void {
    const { format, sensor } = this.#target;
    const listed = this.entries[index];
    // A listed profile that cannot be read stays as it is until it is given a value.
    const stays = listed && (profileBytes(this.#target, this.pages, listed) || (!name && sameData(values, {})));
    const entry = stays ? listed : this.#create(index, listed);
    const mask = leds.reduce((bits, on, led) => (on ? bits | (1 << led) : bits & ~(1 << led)), entry.leds);
    this.entries[index] = { ...entry, leds: mask };
    const bytes = profileBytes(this.#target, this.pages, entry);
    if (!bytes) return;
    this.#pending.push(...new ProfileRecord(format, sensor, bytes).write(values, this.#image));
    if (name !== undefined) writeName(bytes.subarray(format.size), name);
  }

  /** New macros go to free pages. Only if those run out are the stored ones packed anew. */
  placeMacros(): Map<number, Uint8Array> {
    const isPending = ({ slot }: BoundMacro) =>
      this.#pending.some((macro) => macro.slot.buffer === slot.buffer && macro.slot.byteOffset === slot.byteOffset);
    const kept = macrosOf(recordsAt(this.#target, this.pages, this.entries), this.#image).filter(
      (macro) => !isPending(macro),
    );
    const movable = kept.flatMap(({ slot, steps }) => (steps ? { slot, steps } : []));
    const fixed = kept.filter(({ steps }) => !steps);
    const regionsBeside = (macros: readonly StoredMacro[]) =>
      this.#freePages(pagesOf(this.entries, macros), (page) => page >= FIRST_MACRO_PAGE).map(wholePage);
    const pages =
      place(this.#pending, regionsBeside(kept)) ?? place([...movable, ...this.#pending], regionsBeside(fixed));
    if (pages) return pages;
    throw new HidppError(
      "invalid-argument",
      `The macros do not fit in the ${regionsBeside(fixed).length * PAGE_DATA} bytes that are free`,
    );
  }

  #create(index: number, listed: DirectoryEntry | undefined): DirectoryEntry {
    const others = this.entries.filter((entry) => entry !== listed);
    const taken = pagesOf(others, macrosOf(recordsAt(this.#target, this.#image, others), this.#image));
    const free = this.#freePages(taken, (page) => page < FIRST_MACRO_PAGE);
    const { firstPage } = this.#target;
    const page =
      index === 0 && !taken.has(firstPage) ? firstPage : (free.find((page) => page === listed?.page) ?? free[0]);
    if (page === undefined) throw new HidppError("invalid-argument", `No page is free for profile ${index + 1}`);
    const bytes = blankSector(LEGACY_PAGE_SIZE);
    bytes.set(templateOf(this.#target, this.#image));
    this.pages.set(page, bytes);
    return { page, offset: 0, leds: listed?.leds ?? usualLeds(index) };
  }

  /** The best first: not in use now, then of the preferred kind, then blank. */
  #freePages(taken: ReadonlySet<number>, isPreferred: (page: number) => boolean): number[] {
    const costs = FLASH_PAGES.flatMap((page) => {
      const bytes = taken.has(page) || this.#reserved.has(page) ? undefined : this.#image.get(page);
      if (!bytes) return [];
      return {
        page,
        cost: 4 * Number(this.#inUse.has(page)) + 2 * Number(!isPreferred(page)) + Number(!isBlank(bytes)),
      };
    });
    return costs.sort((a, b) => a.cost - b.cost).map(({ page }) => page);
  }
}

export function encodeProfiles(target: LegacyTarget, profiles: readonly Profile[], image: MemoryImage): SectorWrite[] {
  const { entries, isDirectoryValid } = listProfiles(target, image);
  const draft = new Draft(target, image, entries);
  const count = countAfter(profiles, entries.length);
  draft.entries.splice(count);
  for (const [index, profile] of profiles.slice(0, count).entries()) draft.lay(index, profile);
  const macroPages = draft.placeMacros();
  const changed = [...draft.pages].filter(([page, bytes]) => !sameData(bytes, image.get(page)));
  const pages = [...macroPages, ...changed];
  if (!sameData(draft.entries, entries) || (!isDirectoryValid && pages.length > 0)) {
    const directory = (isDirectoryValid && draft.pages.get(DIRECTORY_PAGE)) || blankSector(LEGACY_PAGE_SIZE);
    writeDirectory(directory, draft.entries);
    pages.push([DIRECTORY_PAGE, directory]);
  }
  return pages.flatMap(([sector, bytes]) => (bytes ? { sector, bytes: withChecksum(bytes) } : []));
}

/** The bytes for RAM: the profile, laid over the first stored one, and then the macros that flash does not hold. */
export function encodeTemporary(target: LegacyTarget, profile: Profile, image: MemoryImage): Uint8Array {
  const record = new ProfileRecord(target.format, target.sensor, templateOf(target, image));
  const { size } = target.format;
  const stored = macrosOf(recordsAt(target, image, listProfiles(target, image).entries), image);
  const fresh: PendingMacro[] = [];
  for (const macro of record.write(profile, image)) {
    const twin = stored.find(({ steps }) => sameData(steps, macro.steps));
    if (twin) macro.slot.set(twin.slot);
    else fresh.push(macro);
  }
  const pages = place(fresh, [{ page: RAM_PAGE, start: size, end: LEGACY_RAM_SIZE }]);
  if (!pages)
    throw new HidppError(
      "invalid-argument",
      `A temporary profile has room for ${LEGACY_RAM_SIZE - size} bytes of macros`,
    );
  const ram = pages.get(RAM_PAGE)?.slice(0, LEGACY_RAM_SIZE) ?? new Uint8Array(size);
  ram.set(record.bytes);
  return ram;
}
