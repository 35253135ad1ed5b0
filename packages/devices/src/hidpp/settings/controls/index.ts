import type { SettingsAdapter } from "../adapter.js";
import { crownSettings } from "./crown.js";
import { gestureSettings } from "./gesture.js";
import { keymapSettings } from "./keymap.js";
import { mKeySettings, mrKeySettings } from "./macro-key-lights.js";
import { remapSettings } from "./remap.js";

export const controlsAdapters: readonly SettingsAdapter[] = [
  crownSettings,
  gestureSettings,
  mKeySettings,
  mrKeySettings,
  remapSettings,
  keymapSettings,
];
