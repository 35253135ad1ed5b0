// Layout: libratbag, Solaar and cvuchener's hidpp, with captures from G402, G502 and G102.
import { wordBytes } from "../../payload.js";
import type { Binding, SpecialAction } from "../model.js";

export const BINDING_BYTES = 4;

const SEND = 0x80;
const SPECIAL = 0x90;
const [MOUSE, KEY, CONSUMER] = [1, 2, 3];

/** By code. 13 selects a profile, but no source says how it counts them, so it stays raw, as does 15. */
const ACTIONS: readonly (SpecialAction | undefined)[] = [
  "noAction",
  "tiltLeft",
  "tiltRight",
  "nextDpi",
  "previousDpi",
  "cycleDpi",
  "defaultDpi",
  "shiftDpi",
  "nextProfile",
  "previousProfile",
  "cycleProfile",
  "gShift",
  "batteryLevel",
  undefined,
  "togglePerformance",
  undefined,
  "scrollDown",
  "scrollUp",
];

export const ONBOARD_ACTIONS: readonly SpecialAction[] = ACTIONS.filter((action) => action !== undefined);

export interface Address {
  readonly sector: number;
  readonly offset: number;
}

/** A button that runs a macro holds its address, as does a jump. */
export function readAddress([high = 0, low = 0, offsetHigh = 0, offsetLow = 0]: Iterable<number>): Address {
  return { sector: (high << 8) | low, offset: (offsetHigh << 8) | offsetLow };
}

export function addressBytes({ sector, offset }: Address): number[] {
  return [...wordBytes(sector), ...wordBytes(offset)];
}

/** The macro that a button runs (0x00) or stops (0x10). */
export function macroAddressOf(bytes: Uint8Array): Address | undefined {
  return bytes[0] === 0x00 || bytes[0] === 0x10 ? readAddress([0, ...bytes.subarray(1)]) : undefined;
}

/** A macro comes out as `raw`. */
export function decodeBinding(bytes: Uint8Array): Binding {
  const [type, kind = 0, high = 0, low = 0] = bytes;
  const word = (high << 8) | low;
  const action = type === SPECIAL && ACTIONS[kind];
  if (action) return { type: "special", action };
  if (type === SEND && kind === MOUSE) return { type: "mouse", buttons: word };
  if (type === SEND && kind === KEY) return { type: "key", modifiers: high, key: low };
  if (type === SEND && kind === CONSUMER) return { type: "consumer", usage: word };
  return type === 0xff ? { type: "disabled" } : { type: "raw", bytes: [...bytes] };
}

export function encodeBinding(binding: Exclude<Binding, { type: "macro" }>): readonly number[] {
  switch (binding.type) {
    case "disabled":
      return [0xff, 0xff, 0xff, 0xff];
    case "mouse":
      return [SEND, MOUSE, ...wordBytes(binding.buttons)];
    case "key":
      return [SEND, KEY, binding.modifiers, binding.key];
    case "consumer":
      return [SEND, CONSUMER, ...wordBytes(binding.usage)];
    case "special":
      return [SPECIAL, ACTIONS.indexOf(binding.action), 0, 0];
    case "raw":
      return binding.bytes;
  }
}
