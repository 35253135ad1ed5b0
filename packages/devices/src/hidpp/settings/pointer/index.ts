import type { SettingsAdapter } from "../adapter.js";

export const pointerAdapters: readonly SettingsAdapter[] = [];
