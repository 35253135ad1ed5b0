// The ten parameter bytes of an effect in 0x8070 and 0x8071.
import { checkRange, HidppError } from "./errors.js";
import type { Payload } from "./payload.js";

/** In the order of their numbers. */
export const LIGHT_WORDS = {
  ramp: ["default", "on", "off"],
  waveform: ["default", "sine", "square", "triangle", "sawtooth", "sharkFin", "exponential"],
  direction: ["cycle", "right", "down", "centerOut", "in", "out", "left", "up", "centerIn"],
} as const;

type Word<Name extends keyof typeof LIGHT_WORDS> = (typeof LIGHT_WORDS)[Name][number] | number;

/** A word that has no name here comes as its number. */
export interface LightParameters {
  /** 0xRRGGBB, as is `background`. */
  readonly color: number;
  readonly background: number;
  readonly periodMs: number;
  readonly ripplePeriodMs: number;
  /** From 1 to 100. */
  readonly intensity: number;
  readonly speed: number;
  readonly saturation: number;
  readonly ramp: Word<"ramp">;
  readonly waveform: Word<"waveform">;
  readonly direction: Word<"direction">;
}

export type LightParameter = keyof LightParameters;

/** In a write, a parameter that the effect lacks is left out, and one that is absent is as in `LIGHT_DEFAULTS`. */
export interface LightEffect extends Partial<LightParameters> {
  /** Such as `fixed` or `breathe`. One that cannot be set comes as `effect` and its id. */
  readonly name: string;
}

export const LIGHT_DEFAULTS: LightParameters = {
  color: 0xffffff,
  background: 0,
  periodMs: 5000,
  ripplePeriodMs: 20,
  intensity: 100,
  speed: 128,
  saturation: 255,
  ramp: "default",
  waveform: "default",
  direction: "right",
};

/** The offsets of each parameter's bytes, the highest first. */
type Layout = Partial<Record<LightParameter, readonly number[]>>;

const color = [0, 1, 2];

/** Two of Solaar, libratbag and OpenRGB agree on each, unless it says otherwise. */
const EFFECTS: Readonly<Record<number, readonly [string, Layout]>> = {
  0: ["off", {}],
  1: ["fixed", { color, ramp: [3] }],
  // Solaar alone.
  2: ["pulse", { color, speed: [3] }],
  3: ["cycle", { periodMs: [5, 6], intensity: [7] }],
  // OpenRGB's G203 driver alone. Solaar has another layout, which it marks as a guess.
  4: ["wave", { periodMs: [9, 6], intensity: [8], direction: [7] }],
  // libratbag alone.
  5: ["starlight", { color: [3, 4, 5], background: color }],
  8: ["boot", {}],
  9: ["demo", {}],
  10: ["breathe", { color, periodMs: [3, 4], intensity: [6], waveform: [5] }],
  11: ["ripple", { color, ripplePeriodMs: [4, 5] }],
  // These three: Solaar alone.
  14: ["decomposition", { periodMs: [6, 7], intensity: [8] }],
  15: ["signature1", { periodMs: [5, 6], intensity: [7] }],
  16: ["signature2", { periodMs: [5, 6], intensity: [7] }],
  21: ["cycle", { periodMs: [6, 7], intensity: [8], saturation: [1] }],
  22: ["wave", { periodMs: [6, 7], intensity: [8], saturation: [1], direction: [9] }],
  23: ["ripple", { color, ripplePeriodMs: [6, 7], saturation: [3] }],
};

/** By effect id. */
export const LIGHT_EFFECT_NAMES: ReadonlyMap<number, string> = new Map(
  Object.entries(EFFECTS).map(([id, [name]]) => [Number(id), name]),
);

export const EFFECT_BYTES = 10;

const fieldsOf = (id: number) => Object.entries(EFFECTS[id]?.[1] ?? {}) as [LightParameter, readonly number[]][];
const wordsOf = (parameter: LightParameter) => (LIGHT_WORDS as Record<string, readonly string[]>)[parameter];

export function lightParametersOf(id: number): LightParameter[] {
  return fieldsOf(id).map(([parameter]) => parameter);
}

export function colorBytes(rgb: number): number[] {
  return [checkRange("A colour", rgb, 0, 0xffffff) >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
}

export function encodeLightEffect(id: number, effect: LightEffect): number[] {
  const bytes = new Array<number>(EFFECT_BYTES).fill(0);
  for (const [parameter, offsets] of fieldsOf(id)) {
    const value = effect[parameter] ?? LIGHT_DEFAULTS[parameter];
    const number = typeof value === "number" ? value : (wordsOf(parameter)?.indexOf(value) ?? -1);
    if (typeof value === "string" && number < 0)
      throw new HidppError("invalid-argument", `No ${parameter} is "${value}"`);
    const [min, max] = parameter === "intensity" ? [1, 100] : [0, 256 ** offsets.length - 1];
    checkRange(`The effect's ${parameter}`, number, min, max);
    for (const [place, offset] of offsets.entries())
      bytes[offset] = (number >> (8 * (offsets.length - 1 - place))) & 0xff;
  }
  return bytes;
}

export function decodeLightEffect(id: number, payload: Payload, start: number): LightEffect {
  const parameters = fieldsOf(id).map(([parameter, offsets]) => {
    const number = offsets.reduce((high, offset) => (high << 8) | payload.u8(start + offset), 0);
    // An intensity of zero means full.
    return [parameter, parameter === "intensity" ? number || 100 : (wordsOf(parameter)?.[number] ?? number)];
  });
  return { name: LIGHT_EFFECT_NAMES.get(id) ?? `effect${id}`, ...Object.fromEntries(parameters) };
}
