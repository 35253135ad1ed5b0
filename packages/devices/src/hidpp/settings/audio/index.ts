import type { SettingsAdapter } from "../adapter.js";

export const audioAdapters: readonly SettingsAdapter[] = [];
