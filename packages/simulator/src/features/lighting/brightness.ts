import { be16, bits } from "../../bytes.js";
import { Error20, type Feature, refuse, type Unit } from "../feature.js";
import { brightnessOf } from "./traits.js";

function withSwitch({ model, state }: Unit) {
  return brightnessOf(model).switchable ? state.storedLighting : refuse(Error20.invalidFunction);
}

export const brightness: Feature = {
  0({ model }) {
    const { min, max, switchable } = brightnessOf(model);
    return [...be16(max), 0, bits(true, true, switchable), ...be16(min)];
  },
  1: ({ state }) => be16(state.storedLighting.brightness),
  2({ model, state }, params) {
    const { min, max } = brightnessOf(model);
    if (params.u16(0) < min || params.u16(0) > max) refuse();
    state.storedLighting.brightness = params.u16(0);
    state.storedLighting.writes++;
    return params.bytes;
  },
  3: (unit) => [bits(withSwitch(unit).on)],
  4(unit, params) {
    withSwitch(unit).on = (params.u8(0) & 1) === 1;
    return params.bytes;
  },
};
