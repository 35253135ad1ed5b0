import { HidppError, hasCode, unlessRefused } from "../../errors.js";
import { FACTORY_SECTORS, type OnboardProfileMemory } from "../../features/onboard-profiles.js";
import { hasValidChecksum } from "../checksum.js";
import { DIRECTORY, type DirectoryEntry, ENTRY_BYTES, readDirectory } from "./directory.js";

/**
 * Chooses among the profiles of feature 0x8100, in any format. A device names a profile by its sector. Taking that
 * for an index is off by one on most devices, and by more on those that run factory profiles, so the directory decides.
 */
export class ProfileSelector {
  readonly #feature: OnboardProfileMemory;

  constructor(feature: OnboardProfileMemory) {
    this.#feature = feature;
  }

  /** The numbers, from 1, of the profiles that can be chosen. It spares the requests that a checksum would take. */
  async listEnabled(): Promise<number[]> {
    const own = await this.#entries(DIRECTORY);
    const entries = own.length > 0 ? own : await this.#entries(FACTORY_SECTORS);
    return entries.flatMap(({ enabled }, index) => (enabled ? [index + 1] : []));
  }

  /** `undefined` for a sector that is no profile's. */
  async numberOf(sector: number): Promise<number | undefined> {
    if (sector === 0) return undefined;
    for (const directory of sector < FACTORY_SECTORS ? [DIRECTORY] : [DIRECTORY, FACTORY_SECTORS]) {
      const index = (await this.#entries(directory)).findIndex((entry) => entry.sector === sector);
      if (index >= 0) return index + 1;
    }
    return undefined;
  }

  async getActive(): Promise<number | undefined> {
    if (!(await this.#feature.isOnboardMode())) return undefined;
    return this.numberOf(await this.#feature.getCurrentSector());
  }

  /** Turns onboard mode on, since no profile applies without it. */
  async setActive(profile: number): Promise<void> {
    const entry = (await this.#entriesInUse())[profile - 1];
    if (!entry?.enabled) throw new HidppError("invalid-argument", `Profile ${profile} is not enabled`);
    const wasOnboard = await this.#feature.isOnboardMode();
    if (!wasOnboard) await this.#feature.setMode("onboard");
    try {
      await this.#feature.setCurrentSector(entry.sector);
    } catch (cause) {
      if (!hasCode(cause, "refused")) throw cause;
      if (!wasOnboard) await this.#feature.setMode("host");
      throw new HidppError("refused", `Profile ${profile} is refused; it may be blank or damaged`, { cause });
    }
  }

  /** Leaves the mode alone. The first enabled profile stands in for one that is no longer enabled. */
  async reload(profile: number | undefined): Promise<void> {
    if (!(await this.#feature.isOnboardMode())) return;
    const entries = await this.#entriesInUse();
    const entry = [entries[(profile ?? 1) - 1], ...entries].find((candidate) => candidate?.enabled);
    if (entry) await this.#feature.setCurrentSector(entry.sector);
  }

  async #entries(directory: number): Promise<DirectoryEntry[]> {
    const { profileCount } = await this.#feature.getDescription();
    const bytes = await unlessRefused(this.#feature.readSector(directory, profileCount * ENTRY_BYTES));
    return bytes ? readDirectory(bytes) : [];
  }

  async #entriesInUse(): Promise<DirectoryEntry[]> {
    const own = await unlessRefused(this.#feature.readSector(DIRECTORY));
    const entries = own && hasValidChecksum(own) ? readDirectory(own.subarray(0, -2)) : [];
    return entries.length > 0 ? entries : this.#entries(FACTORY_SECTORS);
  }
}
