import { InvalidArgumentError } from "commander";

/** Decimal, or hex after `0x`. */
export function numberUpTo(max: number): (text: string) => number {
  return (text) => {
    const value = /^(\d+|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : Number.NaN;
    if (value <= max) return value;
    throw new InvalidArgumentError(`Expected a number from 0 to ${max}, or in hex up to 0x${max.toString(16)}.`);
  };
}

/** Ids and bytes are hex with or without `0x`, as every document and trace writes them. */
export function hexUpTo(max: number): (text: string) => number {
  return (text) => {
    const value = Number.parseInt(/^(?:0x)?([\da-f]+)$/i.exec(text.trim())?.[1] ?? "", 16);
    if (value <= max) return value;
    throw new InvalidArgumentError(`Expected hex from 0 to ${max.toString(16)}.`);
  };
}

const MAX_PARAMETERS = 16;

/** Gathers `06 40`, `0x06 0x40` and `0640` alike. */
export function collectBytes(text: string, earlier: number[] = []): number[] {
  const bytes = [...earlier];
  for (const word of text.trim().split(/[\s,:]+/)) {
    const digits = /^(?:0x)?([\da-f]|(?:[\da-f]{2})+)$/i.exec(word)?.[1];
    if (!digits) throw new InvalidArgumentError("Expected bytes in hex, such as 06 40 or 0640.");
    bytes.push(...Array.from(digits.matchAll(/..?/g), ([pair]) => Number.parseInt(pair, 16)));
  }
  if (bytes.length > MAX_PARAMETERS) throw new InvalidArgumentError(`A message holds ${MAX_PARAMETERS} bytes at most.`);
  return bytes;
}
