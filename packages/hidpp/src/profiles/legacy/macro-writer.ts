import { checkRange } from "../../errors.js";
import { addressBytes } from "../../hidpp10/active-profile.js";
import { LEGACY_PAGE_SIZE } from "../../hidpp10/memory.js";
import { blankSector } from "../checksum.js";
import type { MacroStep } from "../model.js";
import { type Address, encodeStep, JUMP, PADDING } from "./macro-code.js";
import { PAGE_DATA, readMacro } from "./macro-reader.js";

/** A free part of a page, in bytes. */
export interface Region {
  readonly page: number;
  readonly start: number;
  readonly end: number;
}

const JUMP_LENGTH = 3;

export const wholePage = (page: number): Region => ({ page, start: 0, end: PAGE_DATA });

/** Packs macros into regions, joining one region to the next with a jump. */
export class MacroWriter {
  /** Blank but for the macros, and without checksums. */
  readonly pages = new Map<number, Uint8Array>();
  readonly #regions: Region[];
  #offset: number;

  constructor(regions: readonly Region[]) {
    this.#regions = [...regions];
    this.#offset = regions[0]?.start ?? 0;
  }

  /** Where the macro starts, or nothing if the regions are full. */
  add(steps: readonly MacroStep[]): Address | undefined {
    const all: MacroStep[] = [...steps, { op: "end" }];
    const targets = new Set(
      steps.flatMap((step) => ("to" in step ? checkRange("A jump's target", step.to, 0, steps.length) : [])),
    );
    const placed: { address: Address; length: number }[] = [];
    for (const [index, step] of all.entries()) {
      const code = encodeStep(step);
      // Addresses count words, so whatever is jumped to starts at an even byte.
      const padding = index === 0 || targets.has(index) ? this.#offset & 1 : 0;
      const needed = padding + code.length + (index < steps.length ? JUMP_LENGTH : 0);
      const fits = this.#offset + needed <= (this.#regions[0]?.end ?? 0);
      if (!fits && !this.#advance(index > 0)) return undefined;
      if (fits && padding) this.#put([PADDING]);
      placed.push({ address: this.#put(code), length: code.length });
    }
    for (const [index, step] of steps.entries()) {
      const [from, to] = [placed[index], "to" in step ? placed[step.to]?.address : undefined];
      if (!from || !to) continue;
      this.pages.get(from.address.page)?.set(addressBytes(to.page, to.offset), from.address.offset + from.length - 2);
    }
    return placed[0]?.address;
  }

  #advance(join: boolean): boolean {
    const next = this.#regions[1];
    if (!next) return false;
    if (join) this.#put([JUMP, ...addressBytes(next.page, next.start)]);
    this.#regions.shift();
    this.#offset = next.start;
    return true;
  }

  #put(code: readonly number[]): Address {
    const address = { page: this.#regions[0]?.page ?? 0, offset: this.#offset };
    const bytes = this.pages.get(address.page) ?? blankSector(LEGACY_PAGE_SIZE);
    bytes.set(code, address.offset);
    this.pages.set(address.page, bytes);
    this.#offset += code.length;
    return address;
  }
}

const SCRATCH = Array.from({ length: 32 }, (_, page) => wholePage(page));

/** The steps as they would read back: a modifier apart from its key, for one. */
export function asStored(steps: readonly MacroStep[]): readonly MacroStep[] | undefined {
  const writer = new MacroWriter(SCRATCH);
  const start = writer.add(steps);
  return start && readMacro(writer.pages, start).steps;
}
