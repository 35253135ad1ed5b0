import { type Feature, type Params, refuse, type Unit } from "../feature.js";

/** The firmware counts three buttons, and answers for two. */
const COUNT = 3;
const SENSITIVITY_FLAG = 1;

function tuning({ state }: Unit, params: Params): number[] {
  const { actuation, rapidTrigger, haptics } = state.analog[params.u8(0)] ?? refuse();
  return [params.u8(0), actuation * 4, rapidTrigger * 4 + SENSITIVITY_FLAG, haptics * 4];
}

function levelOf(byte: number, min: number, max: number): number {
  const level = byte / 4;
  return Number.isInteger(level) && level >= min && level <= max ? level : refuse();
}

export const analogButtons: Feature = {
  0: () => [0, COUNT, 40, 20, 20],
  1(unit, params) {
    Object.assign(unit.state.analog[params.u8(0)] ?? refuse(), {
      actuation: levelOf(params.u8(1), 1, 10),
      rapidTrigger: levelOf(params.u8(2) & ~SENSITIVITY_FLAG, 1, 5),
      haptics: levelOf(params.u8(3), 0, 5),
    });
    return tuning(unit, params);
  },
  2: tuning,
};
