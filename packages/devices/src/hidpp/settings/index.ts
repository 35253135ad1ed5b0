import type { SettingsAdapter } from "./adapter.js";
import { audioAdapters } from "./audio/index.js";
import { controlsAdapters } from "./controls/index.js";
import { dpiSettings } from "./dpi.js";
import { hostSettings } from "./host.js";
import { keyboardAdapters } from "./keyboard/index.js";
import { legacyAdapters } from "./legacy/index.js";
import { lightingAdapters } from "./lighting/index.js";
import { pointerAdapters } from "./pointer/index.js";
import { profilesAdapters } from "./profiles/index.js";
import { pairingFacts } from "./remaining-pairings.js";
import { reportRateSettings } from "./report-rate.js";
import { smartShiftSettings } from "./smartshift.js";
import { thumbWheelSettings } from "./thumbwheel.js";
import { wheelSettings } from "./wheel.js";

export const adapters: readonly SettingsAdapter[] = [
  dpiSettings,
  smartShiftSettings,
  wheelSettings,
  thumbWheelSettings,
  reportRateSettings,
  hostSettings,
  ...pointerAdapters,
  ...profilesAdapters,
  ...keyboardAdapters,
  ...lightingAdapters,
  ...audioAdapters,
  ...controlsAdapters,
  ...legacyAdapters,
  pairingFacts,
];
