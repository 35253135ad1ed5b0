// Captured on a VXE R1 Pro, but for `online` (captured on a Redragon mouse with the same firmware), and for the
// handshake, the receiver's version and the events other than `profile`, which only mouse-protocol and libatk-rs state.
import { checkReadable, checkWritable } from "./eeprom.js";
import { AtkError, checkInteger, hex } from "./errors.js";
import { type Frame, MAX_DATA, type Request } from "./frame.js";

/** All that is ever sent. Pairing, the factory reset and the way into the bootloader are left out on purpose. */
export const Command = {
  handshake: 0x01,
  online: 0x03,
  battery: 0x04,
  writeEeprom: 0x07,
  readEeprom: 0x08,
  getProfile: 0x0e,
  setProfile: 0x0f,
  identity: 0x10,
  firmware: 0x12,
  setLongRange: 0x16,
  getLongRange: 0x17,
  receiverFirmware: 0x1d,
} as const;

export const EVENT = 0x0a;
export const PROFILE_COUNT = 4;

/** Throws `not-allowed` for a command, or a write to an address, that is not known to be harmless. */
export function checkRequest({ command, address = 0, data = [], length = data.length }: Request): void {
  if (!Object.values<number>(Command).includes(command)) {
    throw new AtkError("not-allowed", `command ${hex(command)} is not known to be harmless, and is never sent`);
  }
  if (command === Command.readEeprom) checkReadable(address, length);
  if (command === Command.writeEeprom) checkWritable(address, Math.max(length, data.length));
}

/** A request that changes nothing, and the meaning of its reply. */
export interface Query<T> {
  readonly request: Request;
  decode(reply: Frame): T;
}

export interface AtkBattery {
  readonly percent: number;
  readonly charging: boolean;
  /** Absent unless it is a believable voltage: one source calls these bytes padding. */
  readonly millivolts?: number;
}

export type AtkChange = "dpi" | "reportRate" | "profile" | "battery";

const CHANGE_BITS: readonly [AtkChange, number][] = [
  ["dpi", 0x01],
  ["reportRate", 0x02],
  ["profile", 0x04],
  ["battery", 0x40],
];
/** By link type. NearLink, type 8, has no stated rate. */
const LINK_RATES_HZ = [1000, 4000, 1000, 8000, 2000, 8000, 2000, 4000];

export function decodeEvent({ data: [flags = 0] }: Frame): AtkChange[] {
  return CHANGE_BITS.flatMap(([change, bit]) => (flags & bit ? change : []));
}

function atMost(max: number, what: string, value = 0): number {
  if (value <= max) return value;
  throw new AtkError("corrupt", `the mouse gave ${value} as ${what}`);
}

function query<T>(command: number, leastBytes: number, decode: (data: readonly number[]) => T, length = 0): Query<T> {
  return {
    request: { command, length },
    decode(reply) {
      if (reply.length >= leastBytes) return decode(reply.data);
      throw new AtkError("truncated", `the reply to command ${hex(command)} has ${reply.length} bytes of data`);
    },
  };
}

const digits = (byte: number) => byte.toString(16).padStart(2, "0");
const version = ([major = 0, minor = 0]: readonly number[]) => `${major.toString(16)}.${digits(minor)}`;

function battery([percent, cable, high = 0, low = 0]: readonly number[]): AtkBattery {
  const millivolts = (high << 8) | low;
  return {
    percent: atMost(100, "its battery's percentage", percent),
    charging: atMost(2, "its charging state", cable) > 0,
    ...(millivolts >= 2500 && millivolts <= 4500 && { millivolts }),
  };
}

export const queries: {
  readonly identity: Query<{ cid: number; mid: number }>;
  readonly online: Query<{ online: boolean; radioId: string }>;
  readonly battery: Query<AtkBattery>;
  readonly firmware: Query<string>;
  readonly receiverFirmware: Query<string>;
  readonly profile: Query<number>;
  readonly longRange: Query<boolean>;
  readonly maxReportRateHz: Query<number | undefined>;
} = {
  identity: query(Command.identity, 2, ([cid = 0, mid = 0]) => ({ cid, mid })),
  online: query(Command.online, 1, (data) => ({
    online: atMost(1, "its link's state", data[0]) === 1,
    radioId: data.slice(1, 4).map(digits).join(""),
  })),
  battery: query(Command.battery, 2, battery),
  firmware: query(Command.firmware, 2, version),
  receiverFirmware: query(Command.receiverFirmware, 2, version),
  profile: query(Command.getProfile, 1, ([index]) => atMost(PROFILE_COUNT - 1, "its profile", index)),
  longRange: query(Command.getLongRange, 1, ([on]) => atMost(1, "its long-range mode", on) === 1),
  maxReportRateHz: query(Command.handshake, 7, (data) => LINK_RATES_HZ[data[6] ?? 0], 8),
};

export function readRequest(address: number, length: number): Query<number[]> {
  return { request: { command: Command.readEeprom, address, length }, decode: ({ data }) => data.slice(0, length) };
}

export function writeRequest(address: number, data: readonly number[]): Request {
  return { command: Command.writeEeprom, address, data };
}

export function setProfileRequest(index: number): Request {
  return { command: Command.setProfile, data: [checkInteger("the profile", index, 0, PROFILE_COUNT - 1)] };
}

export function setLongRangeRequest(on: boolean): Request {
  return { command: Command.setLongRange, length: MAX_DATA, data: [Number(on)] };
}
