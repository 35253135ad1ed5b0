// Layout: captures of a VXE R1 Pro in OpenMouse's mouse-protocol; libatk-rs and madr agree.
import { AtkError, checkInteger } from "./errors.js";

export const REPORT_ID = 8;
export const MAX_DATA = 10;
/** Without the report id. */
const FRAME_BYTES = 16;
const DATA_OFFSET = 5;

export interface Request {
  readonly command: number;
  readonly address?: number;
  /** That of `data` by default. */
  readonly length?: number;
  readonly data?: readonly number[];
}

export interface Frame extends Required<Request> {
  /** 0 unless the command was refused. */
  readonly status: number;
  /** All ten bytes, since `length` can understate them. */
  readonly data: readonly number[];
}

/** The byte that brings a sum to 0x55, as frames and stored values both need. */
export function checkByte(bytes: Iterable<number>): number {
  return [...bytes].reduce((rest, byte) => rest - byte, 0x55) & 0xff;
}

export function sameBytes(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/** The data of report 8, without the id. */
export function encodeFrame({ command, address = 0, data = [], length = data.length }: Request): Uint8Array {
  checkInteger("the command", command, 0, 0xff);
  checkInteger("the address", address, 0, 0xffff);
  for (const count of [length, data.length]) checkInteger("the length", count, 0, MAX_DATA);
  const frame = new Uint8Array(FRAME_BYTES);
  frame.set([command, 0, address >> 8, address & 0xff, length]);
  frame.set(
    data.map((byte) => checkInteger("a byte", byte, 0, 0xff)),
    DATA_OFFSET,
  );
  frame[FRAME_BYTES - 1] = checkByte([REPORT_ID, ...frame]);
  return frame;
}

/** Padding after the frame, which some systems add, is passed over. */
export function decodeFrame(report: Uint8Array): Frame {
  if (report.length < FRAME_BYTES) {
    throw new AtkError("truncated", `a reply has ${report.length} of its ${FRAME_BYTES} bytes`);
  }
  const bytes = [...report.subarray(0, FRAME_BYTES)];
  const [command = 0, status = 0, high = 0, low = 0, length = 0] = bytes;
  if (checkByte([REPORT_ID, ...bytes]) !== 0) throw new AtkError("corrupt", "a reply fails its checksum");
  if (length > MAX_DATA) throw new AtkError("corrupt", `a reply claims ${length} bytes of data`);
  return { command, status, address: (high << 8) | low, length, data: bytes.slice(DATA_OFFSET, -1) };
}
