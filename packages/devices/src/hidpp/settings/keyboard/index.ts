import type { SettingsAdapter } from "../adapter.js";

export const keyboardAdapters: readonly SettingsAdapter[] = [];
