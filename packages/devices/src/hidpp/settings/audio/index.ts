import type { SettingsAdapter } from "../adapter.js";
import { equalizerSettings, microphoneSettings } from "./equalizer.js";
import { powerOffSettings } from "./power-off.js";
import { sidetoneSettings } from "./sidetone.js";

export const audioAdapters: readonly SettingsAdapter[] = [
  sidetoneSettings,
  equalizerSettings,
  microphoneSettings,
  powerOffSettings,
];
