import type { SettingsAdapter } from "../adapter.js";

export const profilesAdapters: readonly SettingsAdapter[] = [];
