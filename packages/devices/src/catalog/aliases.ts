import type { SettingValue } from "../setting.js";
import { expectedInstead } from "./check.js";
import { catalogEntry, settingCatalog, settingFamilies, solaarSettings } from "./index.js";

export interface SettingAlias {
  /** In our catalog. */
  readonly name: string;
  /** Our value for one that is given as Solaar takes it. */
  translate(value: SettingValue): SettingValue | undefined;
}

const loosely = (name: string) => name.trim().toLowerCase().replaceAll("_", "-");

export const solaarSettingNames: readonly string[] = [...new Set(solaarSettings.map(({ name }) => name))];

/** Our settings for one of Solaar's, the main one first. `key` picks from a map there, by number or by label. */
export function fromSolaar(setting: string, key?: string): SettingAlias[] {
  return solaarSettings.flatMap(({ name: theirs, ours, value }) => {
    if (loosely(theirs) !== loosely(setting) || (typeof ours === "string") !== (key === undefined)) return [];
    const name = typeof ours === "string" ? ours : ours(key ?? "");
    return name && catalogEntry(name) ? [{ name, translate: (given) => (value ? value(given, key) : given) }] : [];
  });
}

/** The values that the aliases give, without those that no device would take. */
export function translateValue(
  aliases: readonly SettingAlias[],
  value: SettingValue,
): [name: string, value: SettingValue][] {
  return aliases.flatMap(({ name, translate }) => {
    const [entry, ours] = [catalogEntry(name), translate(value)];
    return entry && ours !== undefined && !expectedInstead(entry, ours) ? [[name, ours]] : [];
  });
}

/** Mends the letter case of a name, or of the fixed parts of a family's. */
function inOurCase(name: string): string | undefined {
  const parts = name.trim().split(".");
  for (const entry of [...settingCatalog, ...settingFamilies]) {
    const pattern = entry.name.split(".");
    const fits = (part: string, at: number) => part === "*" || part.toLowerCase() === parts[at]?.toLowerCase();
    if (pattern.length !== parts.length || !pattern.every(fits)) continue;
    const mended = pattern.map((part, at) => (part === "*" ? parts[at] : part)).join(".");
    if (catalogEntry(mended)) return mended;
  }
  return undefined;
}

/** The settings that a person means: ours in any letter case, or Solaar's as `name` or `name.key`. Ours comes first. */
export function resolveSettingName(name: string): SettingAlias[] {
  const ours = catalogEntry(name) ? name : inOurCase(name);
  if (ours) return [{ name: ours, translate: (value) => value }];
  const dot = name.indexOf(".");
  return dot < 0 ? fromSolaar(name) : fromSolaar(name.slice(0, dot), name.slice(dot + 1));
}

/** A word as Solaar's files and command line mean it. */
export function readSolaarValue(text: string): SettingValue {
  const word = text.trim().toLowerCase();
  if (word === "true" || word === "false") return word === "true";
  return /^(-?\d+|0x[\da-f]+)$/.test(word) ? Number(word) : text;
}
