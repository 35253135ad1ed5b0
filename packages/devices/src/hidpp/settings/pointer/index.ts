import type { SettingsAdapter } from "../adapter.js";
import { analogButtonSettings } from "./analog-buttons.js";
import { forceButtonSettings } from "./force-button.js";
import { hapticsSettings } from "./haptics.js";
import { modeSettings } from "./modes.js";
import { angleSnappingSettings, pointerSpeedSettings } from "./sensor.js";
import { touchFacts } from "./touch.js";

export const pointerAdapters: readonly SettingsAdapter[] = [
  pointerSpeedSettings,
  angleSnappingSettings,
  modeSettings,
  hapticsSettings,
  forceButtonSettings,
  analogButtonSettings,
  touchFacts,
];
