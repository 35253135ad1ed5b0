import { be16, bits } from "../../bytes.js";
import { type Feature, refuse, type Unit } from "../feature.js";

/** Its id is its place in the list, from 1. */
export interface Finger {
  readonly x: number;
  readonly y: number;
}

const SURFACE = { width: 3700, height: 2480, dpi: 1000, fingers: 5 };
const SIXTEEN_BITS = 0x0f;
const TENTHS_OF_A_MS = 10;
const UPPER_LEFT = 3;
const MAPPING_VERSION = 1;
const TICKS_PER_FRAME = 8;
const TOUCHING = 0x4000;
const AREA = 40;

export const touchpad: Feature = {
  0({ model }) {
    const { width, height, dpi, fingers } = model.touchSurface ?? SURFACE;
    const ranges = [SIXTEEN_BITS, SIXTEEN_BITS, TENTHS_OF_A_MS];
    return [...be16(width), ...be16(height), ...ranges, fingers, UPPER_LEFT, 0, 0, 0, MAPPING_VERSION, ...be16(dpi)];
  },
  1: ({ state }) => [state.touch.padFlags],
  2({ state }, params) {
    if (params.u8(0) & 0x80) refuse();
    state.touch.padFlags = params.u8(0);
    return [];
  },
};

/** In raw mode a pad sends no pointer motion. */
export const padIsRaw = ({ state }: Unit): boolean => Boolean(state.touch.padFlags & 1);

/** Always in the plain packing, whichever the flags ask for. */
export function announcePadFrame(unit: Unit, all: readonly Finger[], button: boolean): void {
  if (!padIsRaw(unit)) return;
  const { touch } = unit.state;
  const fingers = all.slice(0, (unit.model.touchSurface ?? SURFACE).fingers);
  touch.ticks = (touch.ticks + TICKS_PER_FRAME) & 0xffff;
  const slot = (index: number, lowNibble: number) => {
    const finger = fingers[index];
    if (!finger) return [0, 0, 0, 0, 0, 0, lowNibble];
    return [
      ...be16(finger.x & 0x3fff),
      ...be16(TOUCHING | (finger.y & 0x3fff)),
      0,
      AREA,
      ((index + 1) << 4) | lowNibble,
    ];
  };
  for (let index = 0; index === 0 || index < fingers.length; index += 2) {
    const flags = bits(index + 2 >= fingers.length, false, button);
    unit.notify(0x6100, 0, [...be16(touch.ticks), ...slot(index, flags), ...slot(index + 1, fingers.length)]);
  }
}
