import { SimulatorError } from "./errors.js";
import type { DeviceState } from "./state.js";

/** JSON. Devices are keyed by spec, with `#2` and so on for further ones of a spec. */
export interface SavedState {
  readonly version: 1;
  readonly devices: Readonly<Record<string, DeviceState>>;
  /** The devices that have been paired or unpaired (null). A receiver has the key of the spec that brought it. */
  readonly pairings?: Readonly<Record<string, { readonly receiver: string; readonly slot: number } | null>>;
  readonly gadgets?: Readonly<Record<string, object>>;
  /** By receiver. */
  readonly remainingPairings?: Readonly<Record<string, number>>;
}

const kindOf = (value: unknown) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
export const isRecord = (value: unknown): value is Record<string, unknown> => kindOf(value) === "object";

export function checkSavedState(saved: unknown): SavedState {
  if (!isRecord(saved) || !isRecord(saved.devices)) {
    throw new SimulatorError("bad-state", 'the saved state is not an object with "version" and "devices"');
  }
  if (saved.version === 1) return saved as unknown as SavedState;
  throw new SimulatorError("bad-state", `the saved state has version ${saved.version}; this release reads version 1`);
}

/** Takes from `saved` the members that `current` has, so that a state from before a member existed still opens. */
export function overlay<T>(current: T, saved: unknown, path: string): T {
  if (saved === undefined) return current;
  if (kindOf(saved) !== kindOf(current)) {
    throw new SimulatorError("bad-state", `${path}: expected ${kindOf(current)}, found ${kindOf(saved)}`);
  }
  if (typeof current !== "object") return saved as T;
  const members = current as Record<string, unknown>;
  for (const key of Object.keys(members)) {
    members[key] = overlay(members[key], (saved as Record<string, unknown>)[key], `${path}.${key}`);
  }
  return current;
}
