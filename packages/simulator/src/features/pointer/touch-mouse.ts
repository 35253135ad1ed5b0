import { be16, bits } from "../../bytes.js";
import { type Feature, refuse, type Unit } from "../feature.js";
import type { Finger } from "./touchpad.js";

const SURFACE = { width: 1600, height: 2400, dpi: 1000, fingers: 4 };
const LOWER_LEFT = 1;
const MAX_WIDTH = 15;
const WIDTHS = 0x43;
const LIFTED = [0xff, 0xff, 0xff, 0xff];

export const touchMouse: Feature = {
  0({ model }) {
    const { width, height, dpi, fingers } = model.touchSurface ?? SURFACE;
    return [...[width, height, dpi].flatMap(be16), LOWER_LEFT, fingers, MAX_WIDTH];
  },
  1: ({ state }) => [state.touch.mouseMode],
  2({ state }, params) {
    if (params.u8(0) > 4) refuse();
    state.touch.mouseMode = params.u8(0);
    return [];
  },
};

export function announceMousePoints(unit: Unit, fingers: readonly Finger[]): void {
  const point = ({ x, y }: Finger) => [(x >> 4) & 0xff, (y >> 4) & 0xff, ((y & 0x0f) << 4) | (x & 0x0f), WIDTHS];
  const slots = Array.from({ length: 4 }, (_, index) => fingers[index]);
  if (unit.state.touch.mouseMode)
    unit.notify(
      0x6110,
      0,
      slots.flatMap((finger) => (finger ? point(finger) : LIFTED)),
    );
}

export function announceMouseStatus(unit: Unit, lifted: boolean, button: boolean): void {
  unit.notify(0x6110, 1, [bits(lifted, button)]);
}
