// Layout: cvuchener's hidpp and libratbag.
import { checkRange, HidppError } from "../errors.js";
import { hex } from "../payload.js";
import type { Registers } from "../registers.js";
import { Register } from "./register-names.js";

/** `index` is a place in the directory, from 0; `offset` is in bytes. */
export type LegacyProfileSource =
  | { readonly type: "factory" }
  | { readonly type: "directory"; readonly index: number }
  | { readonly type: "address"; readonly page: number; readonly offset: number };

export interface LegacyActiveProfile {
  /** After a load from an address, a G500 goes on naming the profile that it had. */
  get(): Promise<LegacyProfileSource>;
  /** Loads the profile afresh, which also resets the resolution, the rate and the LEDs. */
  load(source: LegacyProfileSource): Promise<void>;
}

const [DIRECTORY, ADDRESS, FACTORY] = [0x00, 0x01, 0xff];

/** A place in memory as the wire has it, where offsets count words of two bytes. */
export function addressBytes(page: number, offset: number): [number, number] {
  checkRange("The offset", offset, 0, 510);
  if (offset % 2 !== 0) throw new HidppError("invalid-argument", `The offset must be even, not ${offset}`);
  return [checkRange("The page", page, 0, 0xff), offset / 2];
}

function encode(source: LegacyProfileSource): number[] {
  if (source.type === "factory") return [FACTORY];
  if (source.type === "address") return [ADDRESS, ...addressBytes(source.page, source.offset)];
  return [DIRECTORY, checkRange("The profile's index", source.index, 0, 0xff)];
}

export function legacyActiveProfile(registers: Registers): LegacyActiveProfile {
  return {
    async get() {
      const reply = await registers.read(Register.currentProfile);
      const type = reply.u8(0);
      if (type === FACTORY) return { type: "factory" };
      if (type === DIRECTORY) return { type: "directory", index: reply.u8(1) };
      if (type === ADDRESS) return { type: "address", page: reply.u8(1), offset: 2 * reply.u8(2) };
      throw new HidppError("malformed", `Unknown kind of active profile 0x${hex(type, 2)}`);
    },
    async load(source) {
      await registers.write(Register.currentProfile, encode(source));
    },
  };
}
