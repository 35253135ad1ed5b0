// Layout: cvuchener's notes and libratbag. Against both, cvuchener's library has a consumer usage's low byte first.
import { checkRange, HidppError } from "../../errors.js";
import { Payload, wordBytes } from "../../payload.js";
import type { MemoryImage } from "../memory.js";
import type { Binding, SpecialAction } from "../model.js";
import type { Address } from "./macro-code.js";
import { readMacro } from "./macro-reader.js";

export const BINDING_LENGTH = 3;
export const MAX_PROFILES = 5;
const [MOUSE, KEY, SPECIAL, CONSUMER, DISABLED] = [0x81, 0x82, 0x83, 0x84, 0x8f];

export const SPECIAL_CODES: ReadonlyMap<SpecialAction, number> = new Map([
  ["tiltLeft", 0x01],
  ["tiltRight", 0x02],
  ["batteryLevel", 0x03],
  ["nextDpi", 0x04],
  ["cycleDpi", 0x05],
  ["previousDpi", 0x08],
  ["cycleDpiBack", 0x09],
  ["nextProfile", 0x10],
  ["cycleProfile", 0x11],
  ["previousProfile", 0x20],
  ["cycleProfileBack", 0x21],
  ["selectProfile", 0x40],
]);

/** A macro has no type byte, but starts with its page. */
export function macroAddress([page = DISABLED, word = 0]: Uint8Array): Address | undefined {
  return page < 0x80 ? { page, offset: 2 * word } : undefined;
}

export function decodeBinding(bytes: Uint8Array, image: MemoryImage): Binding {
  const payload = new Payload(bytes);
  const [type, first = 0, second = 0] = bytes;
  if (type === DISABLED) return { type: "disabled" };
  if (type === MOUSE) return { type: "mouse", buttons: payload.u16LittleEndian(1) };
  if (type === KEY) return { type: "key", modifiers: first, key: second };
  if (type === CONSUMER) return { type: "consumer", usage: payload.u16(1) };
  const [action] = (type === SPECIAL && [...SPECIAL_CODES].find(([, code]) => code === first)) || [];
  if (action === "selectProfile") return { type: "special", action, profile: second + 1 };
  if (action && second === 0) return { type: "special", action };
  const address = macroAddress(bytes);
  const steps = address && readMacro(image, address).steps;
  return steps ? { type: "macro", steps } : { type: "raw", bytes: [...bytes] };
}

export function encodeBinding(binding: Exclude<Binding, { type: "macro" }>): readonly number[] {
  switch (binding.type) {
    case "disabled":
      return [DISABLED, 0, 0];
    case "mouse":
      return [MOUSE, ...wordBytes(binding.buttons).reverse()];
    case "key":
      return [KEY, binding.modifiers, binding.key];
    case "consumer":
      return [CONSUMER, ...wordBytes(binding.usage)];
    case "special": {
      const { action, profile = 0 } = binding;
      const code = SPECIAL_CODES.get(action);
      if (code === undefined) throw new HidppError("invalid-argument", `HID++ 1.0 mice have no action ${action}`);
      return [SPECIAL, code, action === "selectProfile" ? checkRange("The profile", profile, 1, MAX_PROFILES) - 1 : 0];
    }
    case "raw":
      checkRange("The length of a raw binding", binding.bytes.length, BINDING_LENGTH, BINDING_LENGTH);
      return binding.bytes;
  }
}
