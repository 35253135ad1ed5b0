import type { SettingsAdapter } from "../adapter.js";

export const legacyAdapters: readonly SettingsAdapter[] = [];
