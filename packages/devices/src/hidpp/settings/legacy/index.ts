import { openLegacy } from "@hidkit/hidpp";
import type { SettingsAdapter } from "../adapter.js";
import { indicatorSettings } from "./indicators.js";
import { pointerSettings } from "./pointer.js";
import { switchSettings } from "./switches.js";

const batteryEvents: SettingsAdapter = {
  group: "battery",
  settings: async () => [],
  async watch({ device, emit }) {
    await (await openLegacy(device))?.watchBattery((battery) => emit({ type: "battery", battery }));
  },
};

export const legacyAdapters: readonly SettingsAdapter[] = [
  ...pointerSettings,
  ...switchSettings,
  indicatorSettings,
  batteryEvents,
];
