import type { ShownFeature, ShownSetting } from "./types.js";
import { hexNumber, readValue } from "./values.js";

/** Anchored at the end, since a paste can lose a line break and the start of the row before. */
const ROW = /(?:^| )(\d{1,3}): ((?:unknown:)?[^:{}]{0,60})\{([\da-f]{4})\}(?: v(\d{1,3})\b)?(.*)$/i;
const FLAGS = { obsolete: 0x80, hidden: 0x40, internal: 0x20 };
const SAVED = " (saved)";

const FACT_LABELS = new Set(
  `name, kind, friendly name, firmware, unit id, configuration, battery, multiplier, has invert, has ratchet switch, dpi,
  acceleration, roller type, ratchet per turn, scroll lines, hi-res scrolling multiplier, pointer speed, wheel reports,
  fn-swap, fn-swap default, remaining pairings, device mode, serial, hardware`.split(/,\s+/),
);
const isFact = (label: string) => FACT_LABELS.has(label) || /^(host \d+ \(|zone \d+ \(|\[\d+\] 0x)/.test(label);

function readRow(line: string): Omit<ShownFeature, "facts" | "settings"> | undefined {
  const [, index, name = "", braced, version, rest = ""] = ROW.exec(line) ?? [];
  // Some versions swap the bytes in the braces. The name is right.
  const id = hexNumber(/^unknown:([\da-f]{4})/i.exec(name)?.[1] ?? braced);
  if (id === undefined) return undefined;
  const words = rest.toLowerCase();
  const named = Object.entries(FLAGS).reduce((all, [word, flag]) => all | (words.includes(word) ? flag : 0), 0);
  const flags = named | ((hexNumber(/unknown:([\da-f]+)/.exec(words)?.[1]) ?? 0) & 0xff);
  return { index: Number(index), id, version: version === undefined ? undefined : Number(version), flags };
}

function readDetails(lines: readonly string[]): Pick<ShownFeature, "facts" | "settings"> {
  const facts = new Map<string, string>();
  const settings: ShownSetting[] = [];
  let savedLabel: string | undefined;
  for (const line of lines) {
    const colon = line.indexOf(":");
    const [label, text] = colon < 0 ? [line, ""] : [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
    if (colon < 0 || isFact(label.toLowerCase())) {
      // An effect's row belongs to the zone above it.
      const key = label.startsWith("[") ? `${facts.size} ${label}` : label;
      facts.set(key.toLowerCase(), text);
      continue;
    }
    // The device's value follows Solaar's saved one, and replaces it unless it could not be read.
    const isSaved = label.toLowerCase().endsWith(SAVED);
    const setting = { label: isSaved ? label.slice(0, -SAVED.length) : label, value: readValue(text), stale: isSaved };
    if (isSaved || setting.label !== savedLabel) settings.push(setting);
    else if (!/^(none$|hid\+\+ error|assertionerror)/i.test(text)) settings.splice(-1, 1, setting);
    savedLabel = isSaved ? setting.label : undefined;
  }
  return { facts, settings };
}

export const isFeatureRow = (line: string): boolean => ROW.test(line);

/** Of two rows with one index, the first counts. */
export function readFeatures(lines: readonly string[]): ShownFeature[] {
  const rows = lines.flatMap((line, at) => {
    const row = readRow(line);
    return row ? [{ row, at }] : [];
  });
  const features = new Map<number, ShownFeature>();
  for (const [position, { row, at }] of rows.entries()) {
    if (features.has(row.index)) continue;
    features.set(row.index, { ...row, ...readDetails(lines.slice(at + 1, rows[position + 1]?.at)) });
  }
  return [...features.values()].sort((a, b) => a.index - b.index);
}
