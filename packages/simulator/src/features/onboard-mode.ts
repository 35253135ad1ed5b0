import { type Feature, refuse, type Unit } from "./feature.js";
import { startProfile } from "./profiles/running.js";

export function setOnboard({ state, model }: Unit, onboard: boolean): void {
  const starts = onboard && !state.onboard;
  state.onboard = onboard;
  if (starts) startProfile(state, model);
}

/** Of 0x8100, the mode: 1 is onboard, 2 host, and 0 leaves it. */
export const onboardMode: Feature = {
  1(unit, params) {
    if (params.u8(0) > 2) refuse();
    if (params.u8(0)) setOnboard(unit, params.u8(0) === 1);
    return [];
  },
  2: ({ state }) => [state.onboard ? 1 : 2],
};
