import type { Area } from "../area.js";

export type LegacyTraits = object;
export type LegacyState = object;

export const legacyArea: Area<LegacyState> = { features: [], state: () => ({}), kept: [] };
