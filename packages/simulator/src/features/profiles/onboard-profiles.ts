import { be16 } from "../../bytes.js";
import { type Feature, refuse } from "../feature.js";
import { onboardMode } from "../onboard-mode.js";
import { fromHex, isSound, toHex } from "./flash.js";
import { sectorAt, selectStage, startProfile, usableProfiles } from "./running.js";
import { memoryTraits } from "./traits.js";

const LINE = 16;
const [HARDWARE_ERROR, NOT_ALLOWED] = [4, 5];
const G_SHIFT_AND_DPI_SHIFT = 0x0a;

/** The harshest flash that fits the sources: a write erases at once, and each line lands as it comes. */
export const onboardProfiles: Feature = {
  ...onboardMode,
  0({ model }) {
    const { format, count, buttons, sectors, sectorSize } = memoryTraits(model);
    const links = model.productIds.wireless === undefined ? 1 : 4;
    return [1, format, 1, count, 1, buttons.length, sectors, ...be16(sectorSize), G_SHIFT_AND_DPI_SHIFT, links];
  },
  3(unit, params) {
    const { state, model } = unit;
    if (!state.onboard || !usableProfiles(state, model).includes(params.u16(0))) refuse();
    state.profileSector = params.u16(0);
    startProfile(state, model);
    unit.notify(0x8100, 0, be16(state.profileSector));
    return [];
  },
  4: ({ state }) => be16(state.onboard ? state.profileSector : 0),
  5({ state, model }, params) {
    const [sector, offset] = [params.u16(0), params.u16(2)];
    const { sectorSize, flash } = memoryTraits(model);
    const text = state.profileFlash[sector];
    if (offset + LINE > sectorSize || (text === "" && flash === "unreadable")) refuse();
    if (text !== undefined) return fromHex(text.slice(2 * offset), LINE);
    return sectorAt(state, model, sector)?.slice(offset, offset + LINE) ?? refuse();
  },
  6({ state, model }, params) {
    const [sector, offset, length] = [params.u16(0), params.u16(2), params.u16(4)];
    const { sectorSize } = memoryTraits(model);
    if (state.profileWrite.open) refuse(NOT_ALLOWED);
    if (sector >= state.profileFlash.length || offset + length > sectorSize) refuse();
    state.profileFlash[sector] = "ff".repeat(sectorSize);
    state.profileWrite = { open: true, sector, offset, end: offset + length };
    return [];
  },
  7({ state }, params) {
    const { open, sector, offset, end } = state.profileWrite;
    if (!open || offset >= end) refuse(NOT_ALLOWED);
    const line = toHex(params.bytes.slice(0, Math.min(LINE, end - offset)));
    const text = state.profileFlash[sector] ?? "";
    state.profileFlash[sector] = text.slice(0, 2 * offset) + line + text.slice(2 * offset + line.length);
    state.profileWrite.offset += LINE;
    return [];
  },
  8({ state, model }) {
    if (!state.profileWrite.open) refuse(NOT_ALLOWED);
    state.profileWrite.open = false;
    return isSound(sectorAt(state, model, state.profileWrite.sector) ?? []) ? [] : refuse(HARDWARE_ERROR);
  },
  11: ({ state }) => [state.profileStage],
  12(unit, params) {
    if (!unit.state.onboard || !selectStage(unit.state, unit.model, params.u8(0))) refuse();
    unit.notify(0x8100, 1, [params.u8(0)]);
    return [];
  },
};
