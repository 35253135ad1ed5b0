import { atkCatalog } from "./atk.js";
import { audioCatalog } from "./audio.js";
import { controlsCatalog } from "./controls.js";
import { coreCatalog } from "./core.js";
import type { CatalogEntry, SolaarSetting } from "./entry.js";
import { hostsCatalog } from "./hosts.js";
import { keyboardCatalog } from "./keyboard.js";
import { legacyCatalog } from "./legacy.js";
import { lightingCatalog } from "./lighting.js";
import { loggerCatalog } from "./logger.js";
import { pointerCatalog } from "./pointer.js";
import { profilesCatalog } from "./profiles.js";
import { relayCatalog } from "./relay.js";

const PARTS = [
  coreCatalog,
  hostsCatalog,
  keyboardCatalog,
  audioCatalog,
  pointerCatalog,
  controlsCatalog,
  lightingCatalog,
  profilesCatalog,
  legacyCatalog,
  atkCatalog,
  loggerCatalog,
  relayCatalog,
];
const ENTRIES = PARTS.flatMap(({ entries }) => entries);

/** Every setting with a fixed name that some device has, for checking a config with no device attached. */
export const settingCatalog: readonly CatalogEntry[] = ENTRIES.filter(({ name }) => !name.includes("*"));

/** The settings of which a device has one per zone, key or band. */
export const settingFamilies: readonly CatalogEntry[] = ENTRIES.filter(({ name }) => name.includes("*"));

export const solaarSettings: readonly SolaarSetting[] = PARTS.flatMap(({ solaar }) => solaar);

/** The source of a regular expression that matches a family's members. */
export function familyPattern({ name }: CatalogEntry): string {
  return `^${name.replaceAll(".", "\\.").replaceAll("*", "[\\w-]+")}$`;
}

const BY_NAME = new Map(settingCatalog.map((entry) => [entry.name, entry]));
const FAMILIES = settingFamilies.map((entry) => ({ entry, members: new RegExp(familyPattern(entry)) }));

/** Also knows the members of families, and the further sensors: `dpi.1`, `dpi.2` and so on. */
export function catalogEntry(name: string): CatalogEntry | undefined {
  const sensor = /^dpi\.([1-9]\d{0,2})$/.exec(name)?.[1];
  const entry = BY_NAME.get(sensor ? "dpi" : name) ?? FAMILIES.find(({ members }) => members.test(name))?.entry;
  if (!entry || entry.name === name) return entry;
  return { ...entry, name, ...(sensor && { description: `Resolution of sensor ${sensor}, counted from 0` }) };
}
