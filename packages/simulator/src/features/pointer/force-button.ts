import { be16, bits } from "../../bytes.js";
import { type Feature, type Params, refuse, type Unit } from "../feature.js";
import { forceButtonsOf } from "./traits.js";

const buttonOf = ({ model }: Unit, params: Params) => forceButtonsOf(model)[params.u8(0)] ?? refuse();

export const forceButton: Feature = {
  0: ({ model }) => [forceButtonsOf(model).length],
  1(unit, params) {
    const button = buttonOf(unit, params);
    return [bits(!button.fixed), button.default, button.max, button.min].flatMap(be16);
  },
  2: ({ state }, params) => be16(state.forces[params.u8(0)] ?? refuse()),
  3(unit, params) {
    const { fixed, min, max } = buttonOf(unit, params);
    if (fixed || params.u16(1) < min || params.u16(1) > max) refuse();
    unit.state.forces[params.u8(0)] = params.u16(1);
    return params.bytes.slice(0, 3);
  },
};
