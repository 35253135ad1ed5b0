import type { Area } from "../area.js";

export type PointerTraits = object;
export type PointerState = object;

export const pointerArea: Area<PointerState> = { features: [], state: () => ({}), kept: [] };
