import { be32, bits } from "../../bytes.js";
import { type Feature, refuse, type Unit } from "../feature.js";

// Both as an MX Master 4 gives them.
export const DEFAULT_HAPTIC_LEVEL = 60;
const WAVEFORMS = 0x08007fff;

const config = ({ state }: Unit) => [bits(state.haptics.enabled, state.haptics.batterySaving), state.haptics.level];

export const haptics: Feature = {
  0: () => [0, 1, 0, DEFAULT_HAPTIC_LEVEL, ...be32(WAVEFORMS)],
  1: config,
  2(unit, params) {
    const [flags, level] = [params.u8(0), params.u8(1)];
    if (level > 100) refuse();
    unit.state.haptics = { enabled: Boolean(flags & 1), batterySaving: Boolean(flags & 2), level };
    return config(unit);
  },
  4({ state }, params) {
    const id = params.u8(0);
    if (id > 31 || !((WAVEFORMS >>> id) & 1)) refuse();
    if (state.haptics.enabled) state.hapticsPlayed = { count: state.hapticsPlayed.count + 1, last: id };
    return [id];
  },
};
