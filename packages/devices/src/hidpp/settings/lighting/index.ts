import type { SettingsAdapter } from "../adapter.js";

export const lightingAdapters: readonly SettingsAdapter[] = [];
