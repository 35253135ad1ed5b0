import type { ShownBattery, ShownFirmware, ShownValue } from "./types.js";

const MAX_DEPTH = 4;

export function hexNumber(text: string | undefined): number | undefined {
  return text && /^[\da-f]{1,8}$/i.test(text) ? Number.parseInt(text, 16) : undefined;
}

/** Splits at the commas that stand outside braces. */
function entriesOf(text: string): string[] {
  const entries: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/[{}]|, /g)) {
    if (mark !== ", ") depth += mark === "{" ? 1 : -1;
    else if (depth === 0) {
      entries.push(text.slice(start, index));
      start = index + mark.length;
    }
  }
  return [...entries, text.slice(start)];
}

const unquote = (text: string) => text.trim().replace(/^'(.*)'$/, "$1");

/** Solaar prints Python's and YAML's literals, and bare words. */
export function readValue(printed: string, depth = 0): ShownValue {
  const text = unquote(printed);
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (/^(-?\d+(\.\d+)?|0x[\da-f]+)$/i.test(text)) return Number(text);
  const inside = depth < MAX_DEPTH ? /^(?:!\w+ )?\{(.*)\}$/.exec(text)?.[1] : undefined;
  if (inside === undefined) return text;
  const pairs = entriesOf(inside).flatMap((entry) => {
    // A key may be `unknown:00E2`.
    const [, key, value = ""] = /^((?:unknown:)?[^:]*):(.*)$/i.exec(entry) ?? [];
    return key === undefined ? [] : [[unquote(key), readValue(value, depth + 1)] as const];
  });
  return new Map(pairs);
}

const FIRMWARE_KINDS = ["firmware", "bootloader", "hardware"];
const OTHER_FIRMWARE = 5;

/** `kind` is a word, or in some versions its number. */
export function readFirmware(kind: string, text: string): ShownFirmware {
  const known = /^\d$/.test(kind) ? Number(kind) : FIRMWARE_KINDS.indexOf(kind.toLowerCase());
  const type = known >= 0 && known < FIRMWARE_KINDS.length ? known : OTHER_FIRMWARE;
  const [, prefix = "", number, revision = "", build = "0000"] =
    /^(?:(\S{1,3}) )?([\da-f]{2})\.([\da-f]{2})(?:\.b([\da-f]{4}))?/i.exec(text) ?? [];
  if (number) return { type, prefix, version: hexNumber(number + revision + build) ?? 0 };
  // Of hardware, Solaar prints the prefix's first byte.
  return { type, prefix: /^\d{1,2}$/.test(text) ? String.fromCharCode(Number(text)) : "", version: 0 };
}

const LEVELS = {
  critical: "critical",
  empty: "critical",
  low: "low",
  good: "good",
  average: "good",
  full: "full",
} as const;

/** Such as `55% 3867mV , discharging, next level 20%.` or `good, BatteryStatus.RECHARGING.` */
export function readBattery(printed: string): ShownBattery {
  const text = printed.toLowerCase();
  const numberAt = (pattern: RegExp) => {
    const digits = pattern.exec(text)?.[1];
    return digits === undefined ? undefined : Number(digits);
  };
  return {
    percent: numberAt(/^(\d{1,3}) ?%/),
    nextPercent: numberAt(/next level (\d{1,3})/),
    level: Object.entries(LEVELS).find(([word]) => text.startsWith(word))?.[1],
    millivolts: numberAt(/\b(\d{4}) ?mv/),
    // Some versions print the status as its number, of which 1 to 4 are stages of charging.
    charging: /^[^,]*, ?(\w+\.)?([1-4]\b|recharg|charg|almost|slow|full)/.test(text),
  };
}

/** `8 ms (125Hz)`, `1ms`, `500us` or a bare number of milliseconds. */
export function readRateHz(text: string | undefined): number | undefined {
  const [, interval, unit] = /^(\d+) ?(us)?/i.exec(text ?? "") ?? [];
  return Number(interval) > 0 ? Math.round((unit ? 1e6 : 1e3) / Number(interval)) : undefined;
}
