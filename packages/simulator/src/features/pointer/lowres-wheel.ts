import { bits, stepsWithin } from "../../bytes.js";
import type { Feature, Unit } from "../feature.js";

const mode = ({ state }: Unit) => [bits(state.wheel.diverted)];

export const lowresWheel: Feature = {
  0: mode,
  1(unit, params) {
    unit.state.wheel.diverted = Boolean(params.u8(0) & 1);
    return mode(unit);
  },
};

export function announceNotches(unit: Unit, notches: number): void {
  for (const [part] of stepsWithin(127, notches)) unit.notify(0x2130, 0, [part & 0xff]);
}
