import { type Feature, refuse } from "../feature.js";
import { setOnboard } from "../onboard-mode.js";
import { fromHex } from "./flash.js";

const [ONBOARD, HOST] = [3, 5];
const FLASH = 1;

/** What its sectors hold on hardware is unknown; here they are those of 0x8100. */
export const profileManagement: Feature = {
  6(unit, params) {
    if (params.u8(0) !== ONBOARD && params.u8(0) !== HOST) refuse();
    setOnboard(unit, params.u8(0) === ONBOARD);
    return [];
  },
  8({ state }, params) {
    const text = params.u8(0) === FLASH ? state.profileFlash[params.u8(1)] : undefined;
    state.profileBuffer = (text ?? refuse()).slice(0, 2 * params.u16(2));
    return [];
  },
  12: ({ state }, params) => fromHex(state.profileBuffer.slice(2 * params.u16(0)), 16),
};
