// A button's keys as a profile file spells them, for editors.
import type { Binding } from "@hidkit/hidpp";
import { formatKeys, readKeys } from "./key-names.js";
import { Value } from "./value.js";

type KeyBinding = Extract<Binding, { type: "key" | "consumer" }>;

export function formatProfileKeys(binding: KeyBinding): string {
  return formatKeys(binding);
}

/** Reads `ctrl+c` or `volumeup`. Throws a `ProfileError`. */
export function parseProfileKeys(text: string): KeyBinding {
  const keys = readKeys(new Value(text));
  return "usage" in keys ? { type: "consumer", ...keys } : { type: "key", ...keys };
}
