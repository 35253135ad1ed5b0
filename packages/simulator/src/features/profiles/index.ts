import type { Area } from "../area.js";
import { factoryFlash } from "./factory.js";
import { onboardProfiles } from "./onboard-profiles.js";
import { profileManagement } from "./profile-management.js";
import { startProfile } from "./running.js";
import { memoryTraits } from "./traits.js";

export type { ProfilesTraits } from "./traits.js";

export interface ProfilesState {
  /** Hexadecimal, by sector; empty where nothing was ever written. */
  profileFlash: string[];
  /** That of the profile last used. */
  profileSector: number;
  /** The DPI stage, from 0. */
  profileStage: number;
  profileWrite: { open: boolean; sector: number; offset: number; end: number };
  /** What 0x8101 has loaded for reading. */
  profileBuffer: string;
}

export const profilesArea: Area<ProfilesState> = {
  features: [
    [0x8100, onboardProfiles],
    [0x8101, profileManagement],
  ],
  state: (model) => ({
    profileFlash: factoryFlash(model),
    profileSector: 1,
    profileStage: 0,
    profileWrite: { open: false, sector: 0, offset: 0, end: 0 },
    profileBuffer: "",
  }),
  kept: ["profileFlash", "profileSector"],
  powerUp(state, model) {
    state.onboard = memoryTraits(model).mode === "onboard";
    if (state.onboard) startProfile(state, model);
  },
};
