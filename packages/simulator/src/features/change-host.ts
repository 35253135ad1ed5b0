import { type Feature, refuse, type Unit } from "./feature.js";

export const changeHost: Feature = {
  0: ({ state }) => [state.hostNames.length, state.host - 1],
  1(unit, params) {
    if (params.u8(0) >= unit.state.hostNames.length) refuse();
    unit.switchHost(params.u8(0) + 1);
    return undefined;
  },
};

export function pressHostKey(unit: Unit, host: number): void {
  unit.switchHost(host);
}
