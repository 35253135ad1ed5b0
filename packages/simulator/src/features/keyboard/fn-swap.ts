// 0x40A0, 0x40A2 and 0x40A3, by Logitech's specifications. `extras.fnSwap` has a bit for each host.
import { bits } from "../../bytes.js";
import { findFeature } from "../../model.js";
import type { Feature, Unit } from "../feature.js";
import { hostMeant } from "./hosts.js";

const HAS_FN_LOCK = 1;

const swapOf = ({ state }: Unit, host: number) => (state.extras.fnSwap >> host) & 1;
const report = (unit: Unit, host: number) => [swapOf(unit, host), bits(unit.model.fnSwap?.default ?? true)];

function store(unit: Unit, host: number, on: number): number[] {
  unit.state.extras.fnSwap ^= (swapOf(unit, host) ^ (on & 1)) << host;
  // Only 0x40A3 promises to keep it.
  if (findFeature(unit.model, 0x40a3)) unit.state.storedExtras.fnSwap = unit.state.extras.fnSwap;
  return report(unit, host);
}

export const fnSwap: Feature = {
  0: (unit) => [swapOf(unit, 0)],
  1: (unit, params) => store(unit, 0, params.u8(0)).slice(0, 1),
};

export const fnSwapWithDefault: Feature = {
  0: (unit) => report(unit, 0),
  1: (unit, params) => store(unit, 0, params.u8(0)),
};

export const fnSwapPerHost: Feature = {
  0: (unit, params) => [params.u8(0), ...report(unit, hostMeant(unit, params.u8(0))), HAS_FN_LOCK],
  1: (unit, params) => [params.u8(0), ...store(unit, hostMeant(unit, params.u8(0)), params.u8(1)), HAS_FN_LOCK],
};

export function toggleFnLock(unit: Unit): void {
  if (!findFeature(unit.model, 0x40a3)) return;
  const host = hostMeant(unit);
  unit.notify(0x40a3, 0, [host, ...store(unit, host, swapOf(unit, host) ^ 1), HAS_FN_LOCK]);
}
