import { bits } from "../../bytes.js";
import { type Feature, refuse } from "../feature.js";

export const angleSnapping: Feature = {
  0: ({ state }) => [bits(state.angleSnapping)],
  1({ state }, params) {
    if (params.u8(0) > 1) refuse();
    state.angleSnapping = params.u8(0) === 1;
    return [];
  },
};
