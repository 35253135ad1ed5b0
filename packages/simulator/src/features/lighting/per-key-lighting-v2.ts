import { bits } from "../../bytes.js";
import { type Feature, refuse } from "../feature.js";
import { showFrame, stage } from "./key-frame.js";
import { lightsOf, span } from "./traits.js";

/** 0x8081, without the two functions that send differences. */
export const perKeyLightingV2: Feature = {
  0({ model }, params) {
    const page = params.u8(0) === 0 && params.u8(1) <= 2 ? params.u8(1) : refuse();
    const { keys } = lightsOf(model);
    const byte = (index: number) => bits(...span(8 * index, 8 * index + 7).map((id) => keys.includes(id)));
    return [0, page, ...span(14 * page, 14 * page + 13).map(byte)];
  },
  1(unit, params) {
    for (const at of [0, 4, 8, 12]) stage(unit, params.u8(at), params, at + 1);
    return [];
  },
  2(unit, params) {
    for (const step of span(0, 4)) stage(unit, params.u8(0) + step, params, 1 + 3 * step);
    return [];
  },
  5(unit, params) {
    for (const at of [0, 5, 10])
      for (const id of span(params.u8(at), params.u8(at + 1))) stage(unit, id, params, at + 2);
    return [];
  },
  6(unit, params) {
    for (const id of params.bytes.slice(3)) stage(unit, id, params, 0);
    return [];
  },
  7(unit, params) {
    if (params.u8(0)) unit.state.storedLighting.writes++;
    return showFrame(unit);
  },
};
