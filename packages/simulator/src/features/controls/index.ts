import type { Area } from "../area.js";

export type ControlsTraits = object;
export type ControlsState = object;

export const controlsArea: Area<ControlsState> = { features: [], state: () => ({}), kept: [] };
