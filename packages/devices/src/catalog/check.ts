import { parseColor } from "../color.js";
import type { SettingValue } from "../setting.js";
import type { CatalogEntry } from "./entry.js";

/** What a setting takes, if no device could accept the value for it. */
export function expectedInstead(entry: CatalogEntry, value: SettingValue): string | undefined {
  const { type, choices, format, min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = entry;
  if (format === "color")
    return typeof value === "string" && parseColor(value) ? undefined : 'a colour such as "#ff8000"';
  if (choices) {
    const isKnown = choices.some(
      (word) => typeof value === "string" && word.toLowerCase() === value.trim().toLowerCase(),
    );
    return isKnown ? undefined : `one of ${choices.join(", ")}`;
  }
  if (typeof value !== type) return type === "boolean" ? "true or false" : `a ${type}`;
  return typeof value === "number" && !(value >= min && value <= max) ? `${min} to ${max}` : undefined;
}
