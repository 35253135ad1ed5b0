import { fromSolaar, readSolaarValue, type SettingValue, translateValue } from "@hidkit/devices";
import { booleanOf, type Item, textOf } from "./yaml.js";

export interface Translation {
  readonly name: string;
  /** Absent if the setting cannot have the value. */
  readonly value?: SettingValue;
}

/** Our settings for one of Solaar's, or for one key of it. None for one that we lack. */
export function translateSetting(setting: string, item: Item, key?: string): Translation[] {
  const aliases = fromSolaar(setting, key);
  // YAML has more words for a switch than Solaar's command line.
  const readings = item.text === undefined ? [] : [readSolaarValue(textOf(item)), booleanOf(item) ?? []].flat();
  const pairs = readings.map((reading) => translateValue(aliases, reading)).find((found) => found.length > 0);
  return pairs?.map(([name, value]) => ({ name, value })) ?? aliases.slice(0, 1).map(({ name }) => ({ name }));
}
