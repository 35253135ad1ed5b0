// Instructions: cvuchener's hidpp and notes, whose examples were read from a G500, and libratbag.
import { checkRange, HidppError } from "../../errors.js";
import { Payload, wordBytes } from "../../payload.js";
import type { MacroStep } from "../model.js";

/** `offset` is in bytes. */
export interface Address {
  readonly page: number;
  readonly offset: number;
}

export const PADDING = 0x00;
export const JUMP = 0x44;
const DELAY = 0x43;
const CONSUMER = 0x42;
const PLAIN = { waitForRelease: 0x01, repeatWhileHeld: 0x02, repeatForever: 0x03, end: 0xff } as const;
const FIRST_SHORT_DELAY = 0x80;

/** The delays that take one byte: from 8 ms, in steps that double from 4 to 32 ms. */
const SHORT_DELAYS_MS = [8];
for (let code = 1; code < 0x7f; code++) SHORT_DELAYS_MS.push((SHORT_DELAYS_MS.at(-1) ?? 0) + (4 << (code >> 5)));

export const MACRO_OPS: readonly MacroStep["op"][] = [
  ...(["keyDown", "keyUp", "buttonDown", "buttonUp", "consumerDown", "consumerUp", "wheel", "move", "delay"] as const),
  ...(["waitForRelease", "repeatWhileHeld", "repeatForever", "end", "jump", "jumpIfHeld", "jumpIfReleased"] as const),
];

const unsigned = (what: string, value: number) => wordBytes(checkRange(what, value, 0, 0xffff));
const signed = (value: number) => wordBytes(checkRange("A macro's move", value, -0x8000, 0x7fff) & 0xffff);

/** A jump ends in two bytes that are left for its target. */
export function encodeStep(step: MacroStep): number[] {
  switch (step.op) {
    case "keyDown":
    case "keyUp": {
      const up = Number(step.op === "keyUp");
      const modifiers = step.modifiers ? [0x22 + up, step.modifiers] : [];
      const key = step.key || !step.modifiers ? [0x20 + up, step.key] : [];
      return up ? [...key, ...modifiers] : [...modifiers, ...key];
    }
    case "buttonDown":
    case "buttonUp":
      return [step.op === "buttonDown" ? 0x40 : 0x41, ...unsigned("A macro's buttons", step.buttons).reverse()];
    case "consumerDown":
      return [CONSUMER, ...unsigned("A macro's consumer usage", step.usage)];
    case "consumerUp":
      return [CONSUMER, 0, 0];
    case "wheel":
      return [0x24, checkRange("A macro's notches", step.notches, -128, 127) & 0xff];
    case "hwheel":
      throw new HidppError("invalid-argument", "HID++ 1.0 macros cannot scroll sideways");
    case "move":
      return [0x60, ...signed(step.dx), ...signed(step.dy)];
    case "delay": {
      const short = SHORT_DELAYS_MS.indexOf(step.ms);
      return short < 0 ? [DELAY, ...unsigned("A macro's delay", step.ms)] : [FIRST_SHORT_DELAY + short];
    }
    case "jump":
      return [JUMP, 0, 0];
    case "jumpIfHeld":
      return [0x45, 0, 0];
    case "jumpIfReleased":
      return [0x61, ...unsigned("A macro's delay", step.ms), 0, 0];
    default:
      return [PLAIN[step.op]];
  }
}

export interface Instruction {
  readonly length: number;
  /** Absent for padding. The `to` of a jump means nothing yet. */
  readonly step?: MacroStep;
  readonly target?: Address;
}

/** Nothing for an unknown code, or one that the bytes cut short. */
export function decodeInstruction(bytes: Uint8Array): Instruction | undefined {
  const [code = PADDING] = bytes;
  const length = [1, 2, 3, 5][code >> 5] ?? 1;
  if (bytes.length < length) return undefined;
  if (code === PADDING) return { length };
  const payload = new Payload(bytes);
  const step = decodeStep(code, payload);
  if (!step || !("to" in step)) return step && { length, step };
  return { length, step, target: { page: payload.u8(length - 2), offset: 2 * payload.u8(length - 1) } };
}

function decodeStep(code: number, bytes: Payload): MacroStep | undefined {
  switch (code) {
    case 0x20:
    case 0x21:
      return { op: code & 1 ? "keyUp" : "keyDown", modifiers: 0, key: bytes.u8(1) };
    case 0x22:
    case 0x23:
      return { op: code & 1 ? "keyUp" : "keyDown", modifiers: bytes.u8(1), key: 0 };
    case 0x24:
      return { op: "wheel", notches: bytes.i8(1) };
    case 0x40:
    case 0x41:
      return { op: code & 1 ? "buttonUp" : "buttonDown", buttons: bytes.u16LittleEndian(1) };
    case CONSUMER:
      return { op: bytes.u16(1) ? "consumerDown" : "consumerUp", usage: bytes.u16(1) };
    case DELAY:
      return { op: "delay", ms: bytes.u16(1) };
    case JUMP:
      return { op: "jump", to: 0 };
    case 0x45:
      return { op: "jumpIfHeld", to: 0 };
    case 0x60:
      return { op: "move", dx: bytes.i16(1), dy: bytes.i16(3) };
    case 0x61:
      return { op: "jumpIfReleased", to: 0, ms: bytes.u16(1) };
    default: {
      const ms = SHORT_DELAYS_MS[code - FIRST_SHORT_DELAY];
      const op = (Object.keys(PLAIN) as (keyof typeof PLAIN)[]).find((name) => PLAIN[name] === code);
      return ms ? { op: "delay", ms } : op && { op };
    }
  }
}
