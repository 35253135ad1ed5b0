import type { SettingsAdapter } from "../adapter.js";
import { onboardSettings } from "./onboard.js";

export const profilesAdapters: readonly SettingsAdapter[] = [onboardSettings];
