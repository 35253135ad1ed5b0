import { parseColor } from "./color.js";
import { DeviceError } from "./errors.js";
import type { SettingDomain, SettingValue } from "./setting.js";
import { normalStoredKey } from "./stored-key.js";

type NamedDomain = SettingDomain & { readonly name: string };

const ON_WORDS = ["on", "true", "yes", "1", "enable", "enabled"];
const OFF_WORDS = ["off", "false", "no", "0", "disable", "disabled"];
const NUMBER = /^([+-]?\d+(\.\d+)?|0x[\da-f]+)$/;
const MAX_CHOICES_SHOWN = 12;
const UTF8 = new TextEncoder();
const PRINTABLE = /^[^\p{Cc}\p{Cf}]+$/u;

const freeOf = (domain: SettingDomain) => (domain.kind === "choice" ? domain.free : undefined);

/** Reads a value as a person types it. Throws `invalid-value` unless the setting accepts it. */
export function parseSettingValue(setting: NamedDomain, text: string): SettingValue {
  const value = interpret(setting, text.trim().toLowerCase()) ?? text;
  checkSettingValue(setting, value);
  return value;
}

/** Spells a colour or a choice as `read` gives it. Any other value comes back as it is. */
export function normalSettingValue(domain: SettingDomain, value: SettingValue): SettingValue {
  if (typeof value !== "string" || domain.kind !== "choice") return value;
  const word = interpret(domain, value.trim().toLowerCase());
  return typeof word === "string" ? word : value;
}

function interpret(domain: SettingDomain, word: string): SettingValue | undefined {
  const free = freeOf(domain);
  if (free?.format === "keys") return normalStoredKey(word);
  if (free) return free.format === "color" ? parseColor(word) : undefined;
  if (domain.kind === "toggle") return ON_WORDS.includes(word) ? true : OFF_WORDS.includes(word) ? false : undefined;
  const choice = domain.kind === "choice" ? domain.choices.find((c) => String(c).toLowerCase() === word) : undefined;
  return choice ?? (NUMBER.test(word) ? Number(word) : undefined);
}

/** Throws `invalid-value`, saying what is accepted, unless the value is in the setting's domain. */
export function checkSettingValue(setting: NamedDomain, value: SettingValue): void {
  if (accepts(setting, value)) return;
  const nearest = typeof value === "number" ? nearestSettingValue(setting, value) : undefined;
  const hint = nearest !== undefined && accepts(setting, nearest) ? ` (the nearest is ${nearest})` : "";
  const shown = typeof value === "string" ? JSON.stringify(value) : value;
  throw new DeviceError("invalid-value", `${setting.name} takes ${describeDomain(setting)}, not ${shown}${hint}`);
}

function accepts(domain: SettingDomain, value: SettingValue): boolean {
  if (domain.kind === "toggle") return typeof value === "boolean";
  const free = freeOf(domain);
  if (free?.format === "color") return typeof value === "string" && parseColor(value) !== undefined;
  if (free?.format === "keys") return typeof value === "string" && normalStoredKey(value) !== undefined;
  if (free) return typeof value === "string" && PRINTABLE.test(value) && UTF8.encode(value).length <= free.maxBytes;
  if (domain.kind === "choice") return typeof value !== "boolean" && domain.choices.includes(value);
  return typeof value === "number" && nearestSettingValue(domain, value) === value;
}

/** The accepted number closest to `n`, the higher one on a tie. A domain with no numbers gives `n` back. */
export function nearestSettingValue(domain: SettingDomain, n: number): number {
  if (domain.kind === "toggle") return n;
  if (domain.kind === "range") {
    const lastStep = Math.floor((domain.max - domain.min) / domain.step);
    return domain.min + Math.max(0, Math.min(lastStep, Math.round((n - domain.min) / domain.step))) * domain.step;
  }
  const numbers = domain.choices.filter((choice) => typeof choice === "number").sort((a, b) => a - b);
  const above = numbers.findIndex((choice) => choice >= n);
  const high = numbers.at(above) ?? n;
  const low = numbers[above - 1];
  return low !== undefined && n - low < high - n ? low : high;
}

/** Such as `on or off`, `200 to 8000 in steps of 50` or `125, 500 or 1000`. */
export function describeDomain(domain: SettingDomain): string {
  if (domain.kind === "toggle") return "on or off";
  if (domain.kind === "range") {
    return `${domain.min} to ${domain.max}${domain.step === 1 ? "" : ` in steps of ${domain.step}`}`;
  }
  const { choices, free } = domain;
  if (free?.format === "keys") return "default, none, or a key such as ctrl+c";
  if (free) return free.format === "color" ? "a colour such as #ff8000 or red" : `1 to ${free.maxBytes} bytes of text`;
  if (choices.length > MAX_CHOICES_SHOWN)
    return `one of ${choices.length} values from ${choices[0]} to ${choices.at(-1)}`;
  return choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : `${choices[0] ?? "no value"}`;
}
