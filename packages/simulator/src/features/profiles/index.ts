import type { Area } from "../area.js";

export type ProfilesTraits = object;
export type ProfilesState = object;

export const profilesArea: Area<ProfilesState> = { features: [], state: () => ({}), kept: [] };
