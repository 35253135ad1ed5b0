import { type DeviceModel, findFeature } from "../../model.js";

export interface ZoneTraits {
  /** 0 unknown, 1 primary, 2 logo, and so on. */
  readonly location: number;
  /** Effect ids, in index order: 0 off, 1 fixed, 3 cycle, 4 wave, 10 breathe, 11 ripple. */
  readonly effects: readonly number[];
  /** The index of the effect at power-up, then its parameter bytes. Defaults to a fixed light blue. */
  readonly initial?: readonly number[];
}

export interface LedTraits {
  /** 1 battery, 2 DPI, 3 profile, 4 logo, 5 cosmetic. */
  readonly type: number;
  readonly physicalCount: number;
  /** A mask: 0x01 off, 0x02 on, 0x04 blink, 0x80 breathe. */
  readonly modes: number;
}

export interface Lights {
  /** Of 0x8070 or 0x8071. */
  readonly zones: readonly ZoneTraits[];
  /** Whether 0x8070 tells a zone's effect. */
  readonly readable: boolean;
  /** Who has the zones at power-up. With `none`, 0x8070 lacks the two functions for it. */
  readonly control: "device" | "host" | "none";
  /** A mask: 0x01 a start-up effect, 0x40 a shutdown effect. */
  readonly animations: number;
  /** The LED ids of 0x8081. */
  readonly keys: readonly number[];
  /** The LED ids of 0x8080, by the bit of their block. */
  readonly blocks: Readonly<Record<number, readonly number[]>>;
  /** Of 0x1300. */
  readonly leds: readonly LedTraits[];
}

export interface BrightnessTraits {
  readonly min: number;
  readonly max: number;
  readonly initial: number;
  /** The light has a switch apart from its level. */
  readonly switchable: boolean;
}

/** What a model leaves out follows its kind. */
export interface LightingTraits {
  readonly lighting?: Partial<Lights>;
  readonly brightness?: Partial<BrightnessTraits>;
}

export const span = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

const DPI_AND_PROFILE = [2, 3].map((type) => ({ type, physicalCount: 3, modes: 0x0f }));
const LOGO = { type: 4, physicalCount: 1, modes: 0x80 };
const BATTERY = { type: 1, physicalCount: 1, modes: 0x07 };

/** As on the G915. */
const KEYBOARD = {
  zones: [
    { location: 2, effects: [0, 1, 3, 10] },
    { location: 1, effects: [0, 1, 10, 3, 4, 11] },
  ],
  keys: [...span(1, 98), ...span(104, 111), 153, ...span(155, 158), ...span(180, 184), 210],
};
/** The zones of the G502 and G903, and the strip of the G502 X PLUS. */
const MOUSE = { zones: [1, 2].map((location) => ({ location, effects: [0, 1, 3, 10] })), keys: span(1, 8) };
const HEADSET = { zones: [2, 1].map((location) => ({ location, effects: [0, 1, 10, 3] })), keys: [] };

export function lightsOf(model: DeviceModel): Lights {
  const has = (id: number) => findFeature(model, id) !== undefined;
  const usual = model.kind === "keyboard" ? KEYBOARD : model.kind === "headset" ? HEADSET : MOUSE;
  return {
    ...usual,
    // No G502 of which there is a dump or a capture tells its effects.
    readable: usual !== MOUSE,
    control: "device",
    animations: usual === KEYBOARD && has(0x8071) ? 0x41 : 0x01,
    blocks: { 1: [...span(0x04, 0x65), ...span(0xe0, 0xe7)], 16: [1], 64: span(1, 5) },
    leds: !has(0x8100) ? [BATTERY] : has(0x8070) ? DPI_AND_PROFILE : [...DPI_AND_PROFILE, LOGO],
    ...model.lighting,
  };
}

export function brightnessOf(model: DeviceModel): BrightnessTraits {
  const initial = model.brightness?.initial ?? 100;
  return { min: 0, max: Math.max(100, initial), switchable: false, ...model.brightness, initial };
}
