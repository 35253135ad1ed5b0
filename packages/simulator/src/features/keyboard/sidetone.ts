// 0x8300, by Logitech's specification. The level is `extras.sidetone`.
import { bits } from "../../bytes.js";
import { type Feature, refuse, type Unit } from "../feature.js";
import { needVersion, versionOf } from "./traits.js";

const ID = 0x8300;

export const sidetone: Feature = {
  0: ({ state }) => [state.extras.sidetone],
  1({ state }, params) {
    state.extras.sidetone = params.u8(0) > 100 ? refuse() : params.u8(0);
    return [state.extras.sidetone];
  },
  2({ model, state }) {
    needVersion(model, ID, 1);
    return [bits(state.sidetoneMuted)];
  },
  3({ model, state }, params) {
    needVersion(model, ID, 1);
    if (params.u8(0) & 1) state.sidetoneMuted = (params.u8(1) & 1) === 1;
    return [];
  },
};

export function operateSidetone(unit: Unit, { level, muted }: { level?: number; muted?: boolean }): void {
  const { model, state } = unit;
  state.extras.sidetone = level ?? state.extras.sidetone;
  state.sidetoneMuted = muted ?? state.sidetoneMuted;
  if (versionOf(model, ID) >= 1) unit.notify(ID, 0, [bits(level !== undefined), level ?? 0, bits(state.sidetoneMuted)]);
}
