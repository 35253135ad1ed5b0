import type { Area } from "../area.js";

export type KeyboardTraits = object;
export type KeyboardState = object;

export const keyboardArea: Area<KeyboardState> = { features: [], state: () => ({}), kept: [] };
