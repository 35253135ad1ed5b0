import { type Feature, type Params, refuse, type Unit } from "./feature.js";

const slotOf = ({ state }: Unit, params: Params) => (params.u8(0) < state.hostNames.length ? params.u8(0) : refuse());

export const changeHost: Feature = {
  0: ({ state }) => [state.hostNames.length, state.host - 1],
  1(unit, params) {
    unit.switchHost(slotOf(unit, params) + 1);
    return undefined;
  },
  2: ({ state }) => state.hostCookies,
  3(unit, params) {
    unit.state.hostCookies[slotOf(unit, params)] = params.u8(1);
    return [];
  },
};

/** An undiverted Easy-Switch key. */
export function pressHostKey(unit: Unit, host: number): void {
  if (unit.model.announcesHostSwitch && host !== unit.state.host)
    unit.notify(0x1814, 0, [unit.state.host - 1, host - 1]);
  unit.switchHost(host);
}
