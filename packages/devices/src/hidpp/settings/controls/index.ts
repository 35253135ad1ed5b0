import type { SettingsAdapter } from "../adapter.js";

export const controlsAdapters: readonly SettingsAdapter[] = [];
