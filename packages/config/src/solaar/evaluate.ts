import type { Step } from "./actions.js";
import { type Component, CROWN_BUTTON, type Feature, type Stroke, type Way } from "./rules.js";

export type RuleEvent =
  | { readonly kind: "press" | "release"; readonly button: number }
  | { readonly kind: "gesture"; readonly button: number; readonly stroke: Stroke }
  | { readonly kind: "turn"; readonly way: Way };

/** What is absent is none of those that the rules name. */
export interface Circumstances {
  readonly device?: string;
  readonly app?: string;
  readonly modifiers?: number;
  readonly held: readonly number[];
}

export interface Evaluation {
  readonly steps: Step[];
  /** How far the thumb wheel turns for each time that the steps are taken. */
  counts?: number;
  /** How many components were looked at. */
  cost: number;
}

export const WAYS: Readonly<Record<Way, Feature>> = {
  up: "wheel",
  down: "wheel",
  left: "thumbwheel",
  right: "thumbwheel",
  crownLeft: "crown",
  crownRight: "crown",
  crownTap: "crown",
};

/** By the high byte of the control id. */
const KEY_ROWS = new Map<number, Feature>([
  [0x10, "gKeys"],
  [0x11, "mKeys"],
  [0x12, "mrKey"],
]);

export function featureOf(event: RuleEvent): Feature {
  if (event.kind === "turn") return WAYS[event.way];
  if (event.kind === "gesture") return "gesture";
  return event.button === CROWN_BUTTON ? "crown" : (KEY_ROWS.get(event.button >> 8) ?? "buttons");
}

/** What Solaar would do. A group that ends on an action is `"done"`, which ends all processing. */
export function evaluate(root: Component, event: RuleEvent, now: Circumstances): Evaluation {
  const result: Evaluation = { steps: [], cost: 0 };

  function run(node: Component, counts?: number): boolean | "done" {
    result.cost++;
    if (node.kind === "action") {
      result.steps.push(...node.steps.filter(({ device }) => !device || device === now.device));
      result.counts ??= counts;
      return "done";
    }
    if (!("parts" in node)) return holds(node, event, now);
    let value: boolean | "done" = node.kind !== "Or";
    let distance = counts;
    for (const part of node.parts) {
      value = run(part, distance);
      if (part.kind === "action") continue;
      if (value === "done") return value;
      if (value) distance = distanceOf(part, event) ?? distance;
      // A nested rule that fails does not fail the group.
      if (part.kind !== "Rule" && value === (node.kind === "Or")) break;
    }
    return node.kind === "Not" && value !== "done" ? !value : value;
  }

  run(root);
  return result;
}

function distanceOf(node: Component, event: RuleEvent): number | undefined {
  if (event.kind !== "turn") return undefined;
  if (node.kind === "turn") return node.way === event.way ? node.counts : undefined;
  if (node.kind !== "And" && node.kind !== "Or") return undefined;
  return node.parts.map((part) => distanceOf(part, event)).find(Boolean);
}

function holds(node: Component, event: RuleEvent, now: Circumstances): boolean {
  switch (node.kind) {
    case "press":
    case "release":
      return event.kind === node.kind && event.button === node.button;
    case "held":
      return now.held.includes(node.button) || (event.kind === "press" && event.button === node.button);
    case "gesture":
      return event.kind === "gesture" && event.stroke === node.stroke && (node.button ?? event.button) === event.button;
    case "turn":
      return event.kind === "turn" && event.way === node.way;
    case "feature":
      return featureOf(event) === node.feature;
    case "modifiers":
      return now.modifiers === node.mask;
    case "app":
      return now.app?.startsWith(node.name) ?? false;
    case "device":
      return now.device === node.name;
    default:
      return node.kind === "constant" && node.value;
  }
}
