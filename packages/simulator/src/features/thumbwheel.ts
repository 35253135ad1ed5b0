import { be16, bits } from "../bytes.js";
import { type Feature, refuse, type Unit } from "./feature.js";
import { thumbwheelOf } from "./pointer/traits.js";

const TIMESTAMP_TOUCH_PROXIMITY_TAP = 0x0f;
const TIME_UNIT_US = 1000;

export const Rotation = { inactive: 0, start: 1, active: 2, stop: 3 } as const;

function status({ state: { thumbwheel }, thumb }: Unit): number[] {
  return [bits(thumbwheel.diverted), bits(thumbwheel.invert, thumb.touch, thumb.near)];
}

export const thumbwheel: Feature = {
  0({ model }) {
    const { native = 0, diverted = 0, positive } = thumbwheelOf(model) ?? {};
    const direction = bits(positive === "right");
    return [...be16(native), ...be16(diverted), direction, TIMESTAMP_TOUCH_PROXIMITY_TAP, ...be16(TIME_UNIT_US)];
  },
  1: status,
  2(unit, params) {
    if (params.u8(0) > 1) refuse();
    Object.assign(unit.state.thumbwheel, { diverted: params.u8(0) === 1, invert: Boolean(params.u8(1) & 1) });
    return status(unit);
  },
};

export function announceThumbwheel(
  unit: Unit,
  event: { rotation: number; steps?: number; elapsedMs?: number; tap?: boolean },
): void {
  if (!unit.state.thumbwheel.diverted) return;
  const flags = bits(false, unit.thumb.touch, unit.thumb.near, event.tap ?? false);
  unit.notify(0x2150, 0, [...be16(event.steps ?? 0), ...be16(event.elapsedMs ?? 0), event.rotation, flags]);
}
