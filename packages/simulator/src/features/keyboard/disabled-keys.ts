// 0x4521 and 0x4522, by Logitech's specifications.
import { fit } from "../../bytes.js";
import { type Feature, type Params, refuse, type Unit } from "../feature.js";

export const MAX_DISABLED_USAGES = 32;

const MASKS: Record<string, number> = {
  KEY_CAPSLOCK: 0x01,
  KEY_NUMLOCK: 0x02,
  KEY_SCROLLLOCK: 0x04,
  KEY_INSERT: 0x08,
  KEY_LEFTMETA: 0x10,
  KEY_RIGHTMETA: 0x10,
};

const offered = ({ model }: Unit) => model.disableKeys?.offered ?? 0x1f;
const listed = ({ bytes }: Params) => bytes.slice(0, [...bytes, 0].indexOf(0));

function storeUsages({ state }: Unit, usages: readonly number[]): number[] {
  const distinct = [...new Set(usages)].filter(Boolean);
  state.disabledUsages = distinct.length > MAX_DISABLED_USAGES ? refuse() : fit(distinct, MAX_DISABLED_USAGES);
  return [];
}

export const disabledKeys: Feature = {
  0: (unit) => [offered(unit)],
  1: ({ state }) => [state.extras.disabledKeys],
  2(unit, params) {
    unit.state.extras.disabledKeys = params.u8(0) & ~offered(unit) ? refuse() : params.u8(0);
    return [params.u8(0)];
  },
};

/** These act only in game mode, which the simulated keyboards are never in. */
export const disabledUsages: Feature = {
  0: () => [MAX_DISABLED_USAGES],
  1: (unit, params) => storeUsages(unit, [...unit.state.disabledUsages, ...listed(params)]),
  2: (unit, params) =>
    storeUsages(
      unit,
      unit.state.disabledUsages.filter((usage) => !listed(params).includes(usage)),
    ),
  3: (unit) => storeUsages(unit, []),
};

export const isDisabled = ({ state }: Unit, key: string): boolean =>
  (state.extras.disabledKeys & (MASKS[key] ?? 0)) !== 0;
