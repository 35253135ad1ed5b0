import { be16, bits } from "../../bytes.js";
import { type Feature, type Params, refuse, type Unit } from "../feature.js";
import { lightsOf } from "./traits.js";

const NOT_ALLOWED = 5;
const CONFIGS = [1, 2, 4];

const ledAt = ({ model }: Unit, params: Params) => lightsOf(model).leds[params.u8(0)] ?? refuse();

/** The mode is big-endian here, as libratbag has it. */
export const ledControl: Feature = {
  0: ({ model }) => [lightsOf(model).leds.length],
  1(unit, params) {
    const { type, physicalCount, modes } = ledAt(unit, params);
    return [params.u8(0), type, physicalCount, ...be16(modes), 0x07];
  },
  2: ({ state }) => [bits(state.lighting.ledControl)],
  3({ state }, params) {
    state.lighting.ledControl = params.u8(0) !== 0;
    return [];
  },
  4({ state }, params) {
    const { mode, words } = state.lighting.leds[params.u8(0)] ?? refuse();
    return [params.u8(0), ...[mode, ...words].flatMap(be16)];
  },
  5(unit, params) {
    const mode = params.u16(1);
    if (!(ledAt(unit, params).modes & mode) || mode & (mode - 1)) refuse();
    if (!unit.state.lighting.ledControl) refuse(NOT_ALLOWED);
    unit.state.lighting.leds[params.u8(0)] = { mode, words: [3, 5, 7].map(params.u16) };
    return params.bytes;
  },
  6: ({ state }, params) => [params.u8(0), state.storedLighting.ledConfigs[params.u8(0)] ?? refuse()],
  7(unit, params) {
    ledAt(unit, params);
    unit.state.storedLighting.ledConfigs[params.u8(0)] = CONFIGS.includes(params.u8(1)) ? params.u8(1) : refuse();
    unit.state.storedLighting.writes++;
    return params.bytes;
  },
};
