// Layout: opcodes from libratbag and cvuchener's hidpp. The operands of keys and delays are in both; those of buttons,
// consumer keys, wheels and moves, and the offset in a jump, are in cvuchener's alone.
import { Payload, wordBytes } from "../../payload.js";
import type { MemoryImage } from "../memory.js";
import type { MacroStep } from "../model.js";
import { type Address, readAddress } from "./bindings.js";

export const CHECKSUM_BYTES = 2;
export const JUMP_BYTES = 5;
const NO_OPERATION = 0x00;

export const OPCODES = {
  waitForRelease: 0x01,
  repeatWhileHeld: 0x02,
  repeatForever: 0x03,
  wheel: 0x20,
  hwheel: 0x21,
  delay: 0x40,
  buttonDown: 0x41,
  buttonUp: 0x42,
  keyDown: 0x43,
  keyUp: 0x44,
  consumerDown: 0x45,
  consumerUp: 0x46,
  jump: 0x60,
  move: 0x61,
  end: 0xff,
} as const;

type Op = keyof typeof OPCODES;
export const ONBOARD_MACRO_OPS = Object.keys(OPCODES) as readonly Op[];

const opOf = (opcode: number | undefined) => ONBOARD_MACRO_OPS.find((op) => OPCODES[op] === opcode);
const lengthOf = (opcode: number) => [1, 2, 3, 5][opcode >> 5] ?? 1;

function instructionAt(bytes: Uint8Array | undefined, offset: number): Uint8Array | undefined {
  const opcode = bytes?.[offset];
  if (!bytes || opcode === undefined || (opcode !== NO_OPERATION && !opOf(opcode))) return undefined;
  const end = offset + lengthOf(opcode);
  return end <= bytes.length ? bytes.subarray(offset, end) : undefined;
}

function decodeStep(op: Exclude<Op, "jump">, code: Payload): MacroStep {
  switch (op) {
    case "keyDown":
    case "keyUp":
      return { op, modifiers: code.u8(1), key: code.u8(2) };
    case "buttonDown":
    case "buttonUp":
      return { op, buttons: code.u16(1) };
    case "consumerDown":
    case "consumerUp":
      return { op, usage: code.u16(1) };
    case "wheel":
    case "hwheel":
      return { op, notches: code.i8(1) };
    case "move":
      return { op, dx: code.i16(1), dy: code.i16(3) };
    case "delay":
      return { op, ms: code.u16(1) };
    default:
      return { op };
  }
}

function operandsOf(step: MacroStep): number[] {
  if ("to" in step) return [0, 0, 0, 0];
  if ("key" in step) return [step.modifiers, step.key];
  if ("buttons" in step) return wordBytes(step.buttons);
  if ("usage" in step) return wordBytes(step.usage);
  if ("notches" in step) return [step.notches & 0xff];
  if ("dx" in step) return [...wordBytes(step.dx & 0xffff), ...wordBytes(step.dy & 0xffff)];
  return "ms" in step ? wordBytes(step.ms) : [];
}

/** The address of a jump is left for the caller. */
export function encodeStep(step: MacroStep): number[] {
  return [OPCODES[step.op as Op], ...operandsOf(step)];
}

export interface FollowedMacro {
  /** Absent if it runs into something unknown. */
  readonly steps?: readonly MacroStep[];
  /** Where each instruction lies; with no `steps`, the last is where the trail was lost. */
  readonly extents: readonly (Address & { readonly length: number })[];
}

/** Other programs give macro sectors no checksum, so none is asked for. */
export function followMacro(image: MemoryImage, start: Address): FollowedMacro {
  const steps: MacroStep[] = [];
  const extents: (Address & { length: number })[] = [];
  const stepAt = new Map<string, number>();
  for (let address = start; ; ) {
    const { sector, offset } = address;
    const loopStart = stepAt.get(`${sector} ${offset}`);
    if (loopStart !== undefined) return { steps: [...steps, { op: "jump", to: loopStart }], extents };
    stepAt.set(`${sector} ${offset}`, steps.length);
    const code = instructionAt(image.get(sector), offset);
    extents.push({ sector, offset, length: code?.length ?? 0 });
    if (!code) return { extents };
    const op = opOf(code[0]);
    if (op && op !== "jump" && op !== "end") steps.push(decodeStep(op, new Payload(code)));
    if (op === "end" || op === "repeatForever") return { steps, extents };
    address = op === "jump" ? readAddress(code.subarray(1)) : { sector, offset: offset + code.length };
  }
}

/** The steps as `followMacro` would give them back: in the order they run, with a jump only to close a loop. */
export function straighten(steps: readonly MacroStep[]): MacroStep[] {
  const straight: MacroStep[] = [];
  const stepAt = new Map<number, number>();
  for (let index = 0, step = steps[0]; step && step.op !== "end"; step = steps[index]) {
    const loopStart = stepAt.get(index);
    if (loopStart !== undefined) return [...straight, { op: "jump", to: loopStart }];
    stepAt.set(index, straight.length);
    if (step.op !== "jump") straight.push(step);
    if (step.op === "repeatForever") break;
    index = step.op === "jump" ? step.to : index + 1;
  }
  return straight;
}

/** Whether a sector is empty or holds nothing but macros. Others are in use for something else, such as animations. */
export function isMacroSpace(sector: Uint8Array): boolean {
  const bytes = sector.subarray(0, -CHECKSUM_BYTES);
  let hasSteps = false;
  for (let offset = 0; offset < bytes.length; ) {
    const code = instructionAt(bytes, offset);
    if (!code) return false;
    hasSteps ||= code[0] !== NO_OPERATION && code[0] !== OPCODES.end;
    offset += code.length;
  }
  return hasSteps || bytes.every((byte) => byte === bytes[0]);
}
