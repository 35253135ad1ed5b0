// Finds room for new macros among the sectors that hold neither the directory nor a profile.
import { HidppError } from "../../errors.js";
import { blankSector } from "../checksum.js";
import type { MemoryImage } from "../memory.js";
import type { MacroStep } from "../model.js";
import { type Address, addressBytes } from "./bindings.js";
import { CHECKSUM_BYTES, encodeStep, followMacro, isMacroSpace, JUMP_BYTES, OPCODES } from "./macro-code.js";

export interface MacroSpace {
  /** Only the sectors that macros may be in. */
  readonly image: MemoryImage;
  readonly sectorSize: number;
  /** The macros that buttons point at before the write, and after it. */
  readonly before: readonly Address[];
  readonly after: readonly Address[];
}

export interface PlacedMacros {
  readonly addresses: readonly Address[];
  /** Those that changed, still without their checksums. */
  readonly sectors: ReadonlyMap<number, Uint8Array>;
}

/** Free bytes in one sector, used up from the start. */
interface Gap {
  readonly sector: number;
  offset: number;
  readonly end: number;
}

/** By sector, a flag for each byte. A macro that cannot be followed may be anywhere in its sectors. */
function bytesInUse(space: MacroSpace, starts: readonly Address[], wholeSectors: boolean): Map<number, Uint8Array> {
  const used = new Map<number, Uint8Array>();
  for (const start of starts) {
    const { steps, extents } = followMacro(space.image, start);
    for (const { sector, offset, length } of extents) {
      const flags = used.get(sector) ?? new Uint8Array(space.sectorSize);
      // A macro that reaches into the last two bytes would be changed by a checksum.
      const whole = wholeSectors || !steps || offset + length > space.sectorSize - CHECKSUM_BYTES;
      used.set(sector, whole ? flags.fill(1) : flags.fill(1, offset, offset + length));
    }
  }
  return used;
}

function gapsAround(space: MacroSpace, used: ReadonlyMap<number, Uint8Array>): Gap[] {
  const gaps: Gap[] = [];
  const size = space.sectorSize - CHECKSUM_BYTES;
  for (const [sector, bytes] of space.image) {
    if (bytes && !isMacroSpace(bytes)) continue;
    for (let offset = 0; offset < size; ) {
      const next = used.get(sector)?.indexOf(1, offset) ?? -1;
      const end = next < 0 ? size : Math.min(next, size);
      if (end > offset) gaps.push({ sector, offset, end });
      offset = end + 1;
    }
  }
  return gaps;
}

function pack(space: MacroSpace, gaps: Gap[], macros: readonly (readonly MacroStep[])[]): PlacedMacros | undefined {
  const sectors = new Map<number, Uint8Array>();
  const put = ({ sector, offset }: Address, code: readonly number[]) => {
    let bytes = sectors.get(sector);
    if (!bytes) {
      bytes = space.image.get(sector)?.slice() ?? blankSector(space.sectorSize);
      // Half of a dead macro would make the sector look like foreign data.
      for (const gap of gaps) if (gap.sector === sector) bytes.fill(0xff, gap.offset, gap.end);
      sectors.set(sector, bytes);
    }
    bytes.set(code, offset);
  };
  const append = (gap: Gap, code: readonly number[]): Address => {
    const address = { sector: gap.sector, offset: gap.offset };
    put(address, code);
    gap.offset += code.length;
    return address;
  };
  /** One that takes all the rest, or else the largest. A jump goes to the start of a sector where it can. */
  const gapFor = (length: number, from?: Gap): Gap | undefined => {
    const room = ({ offset, end }: Gap) => end - offset;
    const others = gaps.filter((gap) => gap !== from);
    const fitting = others.filter((gap) => room(gap) >= length);
    const largest = others.toSorted((a, b) => room(b) - room(a)).find((gap) => room(gap) >= 2 * JUMP_BYTES);
    return (from && fitting.find((gap) => gap.offset === 0)) ?? fitting[0] ?? largest;
  };

  const addresses: Address[] = [];
  for (const steps of macros) {
    const codes = [...steps.map(encodeStep), [OPCODES.end]];
    let rest = codes.reduce((sum, code) => sum + code.length, 0);
    let gap = gapFor(rest);
    const places: Address[] = [];
    for (const code of codes) {
      if (gap && gap.offset + Math.min(rest, code.length + JUMP_BYTES) > gap.end) {
        const next = gapFor(rest, gap);
        if (next) append(gap, [OPCODES.jump, ...addressBytes(next)]);
        gap = next;
      }
      if (!gap) return undefined;
      places.push(append(gap, code));
      rest -= code.length;
    }
    for (const [index, step] of steps.entries()) {
      const [place, target] = [places[index], step.op === "jump" && places[step.to]];
      if (place && target) put(place, [OPCODES.jump, ...addressBytes(target)]);
    }
    addresses.push(...places.slice(0, 1));
  }
  return { addresses, sectors };
}

/**
 * Never touches a macro that stays in use. It prefers sectors that no button uses now, since a write that is cut then
 * harms none; then the free bytes of the others; and last the bytes of macros that are being replaced.
 */
export function placeMacros(space: MacroSpace, macros: readonly (readonly MacroStep[])[]): PlacedMacros {
  const all = [...space.before, ...space.after];
  for (const [starts, wholeSectors] of [
    [all, true],
    [all, false],
    [space.after, false],
  ] as const) {
    const placed = pack(space, gapsAround(space, bytesInUse(space, starts, wholeSectors)), macros);
    if (placed) return placed;
  }
  const needed = macros.reduce((sum, steps) => sum + steps.flatMap(encodeStep).length + 1, 0);
  const gaps = gapsAround(space, bytesInUse(space, space.after, false));
  const free = gaps.reduce((sum, { offset, end }) => sum + end - offset, 0);
  const message = `The new macros do not fit: they need ${needed} bytes and some for jumps, and ${free} are free`;
  throw new HidppError("invalid-argument", message);
}
