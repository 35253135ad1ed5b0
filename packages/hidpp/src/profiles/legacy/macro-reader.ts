import { LEGACY_PAGE_SIZE } from "../../hidpp10/memory.js";
import type { MemoryImage } from "../memory.js";
import type { MacroStep } from "../model.js";
import { type Address, decodeInstruction, type Instruction } from "./macro-code.js";

export interface StoredMacro {
  /** Absent if the macro leaves the known memory, or holds an unknown instruction. */
  readonly steps?: readonly MacroStep[];
  /** The pages that it runs through, as far as it can be followed. */
  readonly pages: ReadonlySet<number>;
}

interface Line {
  readonly step?: MacroStep;
  readonly target?: number;
}

/** A page ends in its checksum. */
export const PAGE_DATA: number = LEGACY_PAGE_SIZE - 2;

const linear = ({ page, offset }: Address): number => page * LEGACY_PAGE_SIZE + offset;
const pageOf = (address: number): number => Math.floor(address / LEGACY_PAGE_SIZE);

/** Follows every path of a macro. */
export function readMacro(image: MemoryImage, start: Address): StoredMacro {
  const pages = new Set<number>();
  const lines: Line[] = [];
  const lineAt = new Map<number, number>();
  const pending = new Set<number>();
  for (let at: number | undefined = linear(start); at !== undefined; ) {
    pages.add(pageOf(at));
    const bytes: Uint8Array | undefined = image.get(pageOf(at))?.subarray(at % LEGACY_PAGE_SIZE, PAGE_DATA);
    const instruction: Instruction | undefined = bytes && decodeInstruction(bytes);
    if (!instruction) return { pages: new Set([...pages, ...[...pending].map(pageOf)]) };
    const { step, length }: Instruction = instruction;
    const target = instruction.target && linear(instruction.target);
    lineAt.set(at, lines.push({ step, target }) - 1);
    pending.delete(at);
    if (target !== undefined && !lineAt.has(target)) pending.add(target);
    const goesOn: boolean = step?.op !== "end" && step?.op !== "jump";
    if (goesOn && lineAt.has(at + length)) lines.push({ step: { op: "jump", to: 0 }, target: at + length });
    at = goesOn && !lineAt.has(at + length) ? at + length : nextPending(pending, at);
  }
  return { pages, steps: toSteps(lines, lineAt) };
}

/** In the order of memory, which is the order in which the macro was written. */
function nextPending(pending: ReadonlySet<number>, after: number): number | undefined {
  const addresses = [...pending].sort((a, b) => a - b);
  return addresses.find((address) => address > after) ?? addresses[0];
}

/** Leaves out padding, the jumps that only join pages, and the last end. */
function toSteps(lines: readonly Line[], lineAt: ReadonlyMap<number, number>): MacroStep[] {
  const targetOf = ({ target = 0 }: Line) => lineAt.get(target) ?? 0;
  const kept = lines.map((line, index) => {
    if (line.step?.op === "jump") return targetOf(line) !== index + 1;
    return line.step !== undefined && (line.step.op !== "end" || index < lines.length - 1);
  });
  let count = 0;
  const stepAt = kept.map((isKept) => (isKept ? count++ : count));
  let held = 0;
  return lines.flatMap((line, index): MacroStep[] => {
    const { step } = line;
    if (!step || !kept[index]) return [];
    // The mouse holds one consumer control at a time, and its release does not name it.
    if (step.op === "consumerDown") held = step.usage;
    if (step.op === "consumerUp") return [{ ...step, usage: held }];
    return ["to" in step ? { ...step, to: stepAt[targetOf(line)] ?? 0 } : step];
  });
}
