import { be16, bits } from "../bytes.js";
import { type Feature, refuse, type Unit } from "./feature.js";
import { announceNotches } from "./pointer/lowres-wheel.js";
import { versionOf, wheelOf } from "./pointer/traits.js";

const DIAMETER_MM = 24;

export const wheelMultiplier = ({ model }: Unit): number => wheelOf(model)?.multiplier ?? 1;
const mode = ({ state: { wheel } }: Unit) => [bits(wheel.diverted, wheel.hires, wheel.invert)];

export const hiresWheel: Feature = {
  0(unit) {
    const { model } = unit;
    const { ratchetSwitch = true, invert = true } = model.wheelExtras ?? {};
    const sizes = versionOf(model, 0x2121) > 0 ? [wheelOf(model)?.notchesPerTurn ?? 0, DIAMETER_MM] : [];
    return [wheelMultiplier(unit), bits(false, false, ratchetSwitch, invert), ...sizes];
  },
  1: mode,
  2(unit, params) {
    const flags = params.u8(0);
    Object.assign(unit.state.wheel, { diverted: !!(flags & 1), hires: !!(flags & 2), invert: !!(flags & 4) });
    return mode(unit);
  },
  3: ({ state }) => [bits(state.smartshift.on)],
};

/** 0x2120, which has the resolution alone. */
export const hiresScrolling: Feature = {
  0: (unit) => [bits(unit.state.wheel.hires), wheelMultiplier(unit)],
  1(unit, params) {
    if (params.u8(0) > 1) refuse();
    unit.state.wheel.hires = params.u8(0) === 1;
    return [params.u8(0), wheelMultiplier(unit)];
  },
};

/** By whichever of 0x2121 and 0x2130 the device has. */
export function announceWheel(unit: Unit, steps: number): void {
  const onePeriod = 0x01;
  unit.notify(0x2121, 0, [(unit.state.wheel.hires ? 0x10 : 0) | onePeriod, ...be16(steps)]);
  announceNotches(unit, steps);
}
