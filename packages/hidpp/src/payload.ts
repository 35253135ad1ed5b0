import { HidppError } from "./errors.js";

/** The parameters of a reply or an event. Reading past the end throws `malformed`. Words are big-endian. */
export class Payload {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  slice(offset: number, length: number): Uint8Array {
    if (offset + length <= this.bytes.length) return this.bytes.subarray(offset, offset + length);
    throw new HidppError("malformed", `The device sent ${this.bytes.length} bytes where ${offset + length} are needed`);
  }

  u8(offset: number): number {
    return this.slice(offset, 1)[0] as number;
  }

  u16(offset: number): number {
    return (this.u8(offset) << 8) | this.u8(offset + 1);
  }

  u16LittleEndian(offset: number): number {
    return this.u8(offset) | (this.u8(offset + 1) << 8);
  }

  u24(offset: number): number {
    return (this.u16(offset) << 8) | this.u8(offset + 2);
  }

  u32(offset: number): number {
    return this.u16(offset) * 0x10000 + this.u16(offset + 2);
  }

  i8(offset: number): number {
    return (this.u8(offset) << 24) >> 24;
  }

  i16(offset: number): number {
    return (this.u16(offset) << 16) >> 16;
  }

  /** Whether any bit of the mask is set. */
  flag(offset: number, mask: number): boolean {
    return (this.u8(offset) & mask) !== 0;
  }

  /** Upper-case digits, two for each byte. */
  hex(offset: number, length: number): string {
    return Array.from(this.slice(offset, length), (byte) => hex(byte, 2)).join("");
  }

  /** UTF-8, without NULs. */
  text(offset: number, length: number): string {
    return new TextDecoder().decode(this.slice(offset, length)).replaceAll("\0", "");
  }
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

export function wordBytes(value: number): [number, number] {
  return [value >> 8, value & 0xff];
}

/** A four-byte unit id or serial. Cheap devices leave it blank, and a blank one identifies nothing. */
export function readUniqueId(payload: Payload, offset: number): string | undefined {
  const id = payload.hex(offset, 4);
  return /^(0+|F+)$/.test(id) ? undefined : id;
}
