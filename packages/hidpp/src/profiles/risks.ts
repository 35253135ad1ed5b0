// What a device would accept and its owner regret.
import type { Binding, MacroStep, Profile } from "./model.js";
import { sameData } from "./same.js";

const isLeftClick = (binding: Binding) => binding.type === "mouse" && binding.buttons === 1;

function inputsOf(step: MacroStep): string[] {
  const bits = (kind: string, mask: number) =>
    Array.from({ length: 16 }, (_, bit) => (mask & (1 << bit) ? [`${kind} ${bit}`] : [])).flat();
  if ("key" in step) return [...bits("modifier", step.modifiers), ...(step.key ? [`key ${step.key}`] : [])];
  if ("buttons" in step) return bits("button", step.buttons);
  return "usage" in step ? [`consumer ${step.usage}`] : [];
}

/** Along the way that takes no conditional jump. */
function macroRisk(steps: readonly MacroStep[]): string | undefined {
  const held = new Set<string>();
  const visited = new Set<number>();
  let hasExit = false;
  for (let index = 0, step = steps[0]; step && step.op !== "end"; step = steps[index]) {
    if (visited.has(index) || step.op === "repeatForever") return hasExit ? undefined : "repeats without end";
    visited.add(index);
    hasExit ||= step.op === "jumpIfHeld" || step.op === "jumpIfReleased";
    for (const input of inputsOf(step)) held[step.op.endsWith("Down") ? "add" : "delete"](input);
    index = step.op === "jump" ? step.to : index + 1;
  }
  return held.size > 0 ? "presses a key or button and never releases it" : undefined;
}

/** Only those that the change brings about. */
export function risksOf(name: string, wanted: Profile, current: Profile, isMouse: boolean): string[] {
  const cannotClick = ({ enabled, buttons }: Profile) => enabled !== false && buttons?.some(isLeftClick) === false;
  const risks = isMouse && cannotClick(wanted) && !cannotClick(current) ? [`${name} would have no left click`] : [];
  for (const [field, label] of [
    ["buttons", "button"],
    ["shiftedButtons", "shifted button"],
  ] as const) {
    for (const [index, binding] of wanted[field]?.entries() ?? []) {
      const risk = binding.type === "macro" && !sameData(binding, current[field]?.[index]) && macroRisk(binding.steps);
      if (risk) risks.push(`the macro on ${label} ${index + 1} of ${name} ${risk}`);
    }
  }
  return risks;
}
