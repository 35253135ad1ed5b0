import { bits, fit, utf8 } from "../bytes.js";
import { type Feature, type Params, refuse, type Unit } from "./feature.js";

const CAN_GET_AND_SET_NAME = 0x03;
const BUS_BLE = 4;
const MAX_NAME_LENGTH = 24;
const CHUNK_LENGTH = 14;

function hostOf({ state, model }: Unit, params: Params) {
  const index = params.u8(0) === 0xff ? state.host - 1 : params.u8(0);
  const name = utf8(state.hostNames[index] ?? refuse()).slice(0, MAX_NAME_LENGTH);
  return { index, name, paired: model.hostsPaired?.[index] ?? name.length > 0 };
}

/** The state holds text, which cannot keep the half of a letter that one chunk leaves for the next. */
const lastWritten = new WeakMap<Unit, { index: number; bytes: number[] }>();

export const hostsInfo: Feature = {
  0: ({ state }) => [CAN_GET_AND_SET_NAME, 0, state.hostNames.length, state.host - 1],
  1(unit, params) {
    const { index, name, paired } = hostOf(unit, params);
    return [index, bits(paired), paired ? BUS_BLE : 0, 0, name.length, MAX_NAME_LENGTH];
  },
  3(unit, params) {
    const { index, name } = hostOf(unit, params);
    return [index, params.u8(1), ...name.slice(params.u8(1), params.u8(1) + CHUNK_LENGTH)];
  },
  4(unit, params) {
    const { index, name } = hostOf(unit, params);
    const last = lastWritten.get(unit);
    const start = (last?.index === index ? last.bytes : name).slice(0, params.u8(1));
    if (start.length < params.u8(1)) refuse();
    const chunk = fit(params.bytes.slice(2), CHUNK_LENGTH + 1);
    const bytes = [...start, ...chunk.slice(0, chunk.indexOf(0))].slice(0, MAX_NAME_LENGTH);
    lastWritten.set(unit, { index, bytes });
    unit.state.hostNames[index] = new TextDecoder().decode(Uint8Array.from(bytes));
    return [index, bytes.length];
  },
  // No software has stored a system's version.
  7: (unit, params) => [hostOf(unit, params).index],
};
