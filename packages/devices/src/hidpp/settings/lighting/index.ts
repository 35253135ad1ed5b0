import type { SettingsAdapter } from "../adapter.js";
import { brightnessSettings } from "./brightness.js";
import { lightingControl } from "./control.js";
import { keySettings } from "./keys.js";
import { ledSettings } from "./leds.js";
import { animationSettings, timeoutSettings } from "./power.js";
import { zoneSettings } from "./zones.js";

export const lightingAdapters: readonly SettingsAdapter[] = [
  brightnessSettings,
  lightingControl,
  zoneSettings,
  keySettings,
  timeoutSettings,
  animationSettings,
  ledSettings,
];
