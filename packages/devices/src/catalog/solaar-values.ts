import type { SettingValue } from "../setting.js";

/** Looks one of Solaar's keys or values up by its number or its label, which the table has in lower case. */
export function labelled<T>(table: Readonly<Record<string, T>>): (theirs: SettingValue) => T | undefined {
  const entries = new Map(Object.entries(table));
  return (theirs) => entries.get(String(theirs).trim().toLowerCase());
}

/** A whole number, given as one or as text, and then converted. Nothing for any other value. */
export function solaarNumber(
  theirs: SettingValue,
  convert: (n: number) => number | undefined = (n) => n,
): number | undefined {
  return /^(\d{1,10}|0x[\da-f]{1,8})$/i.test(String(theirs).trim()) ? convert(Number(theirs)) : undefined;
}
