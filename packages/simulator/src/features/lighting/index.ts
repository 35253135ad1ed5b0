import type { Area } from "../area.js";

export type LightingTraits = object;
export type LightingState = object;

export const lightingArea: Area<LightingState> = { features: [], state: () => ({}), kept: [] };
