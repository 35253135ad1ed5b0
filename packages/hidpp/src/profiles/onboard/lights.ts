// Layout: libratbag, Solaar and cvuchener's hidpp, with captures from G502.
import { Payload, wordBytes } from "../../payload.js";
import type { Light } from "../model.js";

export const LIGHT_BYTES = 11;

const EFFECTS = { off: 0x00, fixed: 0x01, cycle: 0x03, breathe: 0x0a };

export const colorBytes = (color: number): number[] => [color >> 16, (color >> 8) & 0xff, color & 0xff];

export function decodeLight(bytes: Uint8Array): Light {
  const zone = new Payload(bytes);
  const effect = zone.u8(0);
  // Zero is full brightness.
  const brightness = zone.u8(effect === EFFECTS.cycle ? 8 : 7) || 100;
  if (effect === EFFECTS.off) return { effect: "off" };
  if (effect === EFFECTS.fixed) return { effect: "fixed", color: zone.u24(1) };
  if (effect === EFFECTS.cycle && brightness <= 100) return { effect: "cycle", periodMs: zone.u16(6), brightness };
  if (effect === EFFECTS.breathe && brightness <= 100)
    return { effect: "breathe", color: zone.u24(1), periodMs: zone.u16(4), brightness };
  return { effect: "raw", bytes: [...bytes] };
}

/** In place. While the effect stays the same, so do its other parameters, such as the waveform. */
export function encodeLight(light: Light, bytes: Uint8Array): void {
  if (light.effect === "raw") {
    bytes.set(light.bytes);
    return;
  }
  if (bytes[0] !== EFFECTS[light.effect]) bytes.fill(0).set([EFFECTS[light.effect]]);
  if ("color" in light) bytes.set(colorBytes(light.color), 1);
  if (!("periodMs" in light)) return;
  const [period, brightness] = light.effect === "cycle" ? [6, 8] : [4, 7];
  bytes.set(wordBytes(light.periodMs), period);
  if ((bytes[brightness] || 100) !== light.brightness) bytes[brightness] = light.brightness;
}
