import { be16 } from "../../bytes.js";
import { type Feature, refuse } from "../feature.js";

export const pointerScaling: Feature = {
  0: ({ state }) => be16(state.pointerSpeed),
  1({ state }, params) {
    if (params.u16(0) < 0x002e || params.u16(0) > 0x01ff) refuse();
    state.pointerSpeed = params.u16(0);
    return be16(state.pointerSpeed);
  },
};
