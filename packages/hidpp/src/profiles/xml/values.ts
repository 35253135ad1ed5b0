import { ProfileXmlError, type Source } from "./document.js";

export function refuse({ text, line }: Source, expected: string): never {
  const shown = JSON.stringify(text.trim().slice(0, 40));
  throw new ProfileXmlError(line, `expected ${expected}, found ${text.trim() ? shown : "nothing"}`);
}

/** Words match in any case and spacing. */
export const fold = (text: string): string => text.trim().toLowerCase().replace(/\s+/g, " ");

/** As in C: decimal, `0x` for hexadecimal, and a leading 0 for octal. */
export function readInteger(
  source: Source,
  min: number,
  max: number,
  expected = `a whole number from ${min} to ${max}`,
): number {
  const [, sign, digits = "?"] = /^([+-]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/.exec(fold(source.text)) ?? [];
  const size = Number(digits.replace(/^0(?=\d)/, "0o"));
  const value = sign === "-" ? 0 - size : size;
  return value >= min && value <= max ? value : refuse(source, expected);
}

export function readBoolean(source: Source): boolean {
  const word = fold(source.text);
  return ["true", "on"].includes(word) || (!["false", "off"].includes(word) && refuse(source, "true or false"));
}

export function readColor(source: Source): number {
  const digits = /^#?([\da-f]{6})$/.exec(fold(source.text))?.[1] ?? refuse(source, "a colour such as ff8000");
  return Number.parseInt(digits, 16);
}

export const colorText = (rgb: number): string => rgb.toString(16).padStart(6, "0");

export function readLeds(source: Source): boolean[] {
  const digits = /^[01]*$/.exec(fold(source.text))?.[0] ?? refuse(source, "a 0 or a 1 for each LED");
  return [...digits].map((digit) => digit === "1");
}

export const ledsText = (leds: readonly boolean[]): string => leds.map(Number).join("");

/** Parts joined by `+`, each of which gives some bits. */
export function readMask({ text, line }: Source, bitsOf: (part: Source) => number): number {
  return text.trim() ? text.split("+").reduce((mask, part) => mask | bitsOf({ text: part, line }), 0) : 0;
}

export function maskText(mask: number, nameOf: (bit: number) => string): string {
  return Array.from({ length: 16 }, (_, bit) => (mask & (1 << bit) ? nameOf(bit) : []))
    .flat()
    .join("+");
}

export const readButtons = (source: Source): number =>
  readMask(source, (part) => 1 << readInteger(part, 0, 15, "a button from 0 to 15"));

export const buttonsText = (mask: number): string => maskText(mask, String);
