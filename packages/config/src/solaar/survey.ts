import { ConfigError, type Place } from "../diagnostics.js";
import type { Step } from "./actions.js";
import { featureOf, WAYS } from "./evaluate.js";
import { type Component, GESTURE_BUTTON, type Way } from "./rules.js";

const MAX_HELD = 8;
const MAX_NAMES = 200;

/** All that the rules tell apart. Each list runs from what yields to what overrides. */
export interface Survey {
  readonly inputs: readonly (number | Way)[];
  readonly gestureButtons: ReadonlySet<number>;
  readonly devices: readonly (string | undefined)[];
  readonly apps: readonly (string | undefined)[];
  readonly modifiers: readonly (number | undefined)[];
  readonly held: readonly (readonly number[])[];
  readonly steps: readonly Step[];
}

export function survey(root: Component, place: Place): Survey {
  const walk = (node: Component): Component[] => ("parts" in node ? node.parts.flatMap(walk) : [node]);
  const leaves = walk(root);
  const named = <T>(pick: (node: Component) => T | false | undefined): T[] => [
    ...new Set(leaves.map(pick).filter((value): value is T => value !== false && value !== undefined)),
  ];
  const steps = leaves.flatMap((node) => (node.kind === "action" ? node.steps : []));
  const keys = named((node) => (node.kind === "press" || node.kind === "release") && node.button);
  const held = named((node) => node.kind === "held" && node.button);
  const apps = named((node) => node.kind === "app" && node.name);
  const devices = new Set([
    ...named((node) => node.kind === "device" && node.name),
    ...steps.flatMap(({ device }) => device ?? []),
  ]);
  if (held.length > MAX_HELD) throw new ConfigError("limit", place, `KeyIsDown names more than ${MAX_HELD} buttons`);
  if (apps.length + devices.size > MAX_NAMES)
    throw new ConfigError("limit", place, `the rules name more than ${MAX_NAMES} processes and devices`);

  // Only config.yaml says which buttons make gestures. These are the ones that the rules point to.
  const gestureButtons = new Set(named((node) => node.kind === "gesture" && node.button));
  const hasUnnamed = leaves.some((node) => node.kind === "gesture" && !node.button);
  if (hasUnnamed && (gestureButtons.size === 0 || !keys.includes(GESTURE_BUTTON))) gestureButtons.add(GESTURE_BUTTON);

  const features = named((node) => (node.kind === "turn" ? featureOf(node) : node.kind === "feature" && node.feature));
  const ways = (Object.keys(WAYS) as Way[]).filter((way) => features.includes(WAYS[way]));
  const prefixesOf = (app: string) => apps.filter((other) => app.startsWith(other)).length;
  return {
    inputs: [...new Set([...keys, ...held, ...gestureButtons]), ...ways],
    gestureButtons,
    devices: [undefined, ...[...devices].reverse()],
    apps: [undefined, ...apps.toReversed().sort((a, b) => prefixesOf(a) - prefixesOf(b))],
    modifiers: [undefined, ...named((node) => node.kind === "modifiers" && node.mask)],
    held: Array.from({ length: 2 ** held.length }, (_, subset) => held.filter((_, bit) => subset & (1 << bit))),
    steps,
  };
}
