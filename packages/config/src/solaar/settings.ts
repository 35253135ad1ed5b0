import { catalogEntry, expectedInstead, fromSolaar, readSolaarValue, type SettingValue } from "@hidkit/devices";
import { booleanOf, type Item, textOf } from "./yaml.js";

/** Nothing for a setting that we lack, and no `value` for one that it cannot have. */
export function translateSetting(
  setting: string,
  item: Item,
  key?: string,
): { name: string; value?: SettingValue } | undefined {
  const alias = fromSolaar(setting, key);
  const entry = alias && catalogEntry(alias.name);
  if (!alias || !entry) return undefined;
  const { name } = entry;
  if (item.text === undefined) return { name };
  // YAML has more words for a switch than Solaar's command line.
  const readings = [readSolaarValue(textOf(item)), booleanOf(item) ?? []].flat();
  const values = readings.map(alias.translate);
  const value = values.find((one) => one !== undefined && !expectedInstead(entry, one));
  return typeof value === "number" && !Number.isFinite(value) ? { name } : { name, value };
}
