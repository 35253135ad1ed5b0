import { hasCode, solarDashboard } from "@hidkit/hidpp";
import type { SettingsAdapter } from "../adapter.js";

/** More light than this counts as charging, as it does in Solaar. */
const CHARGING_LUX = 200;

/** No settings: a solar keyboard's reports become battery events. */
export const solarBattery: SettingsAdapter = {
  group: "solar",
  settings: async () => [],
  async watch({ device, emit }) {
    const solar = await device.feature(solarDashboard);
    if (!solar) return;
    const stop = solar.onReport(({ percent, lux = 0 }) => {
      const status = lux > CHARGING_LUX ? "charging" : "discharging";
      emit({ type: "battery", battery: { percent, accuracy: "exact", status } });
    });
    // The next regular report could be minutes away. After a failure, `watch` is called again.
    await solar.startMeasuring(1, 1).catch((error: unknown) => {
      if (hasCode(error, "refused")) return;
      stop();
      throw error;
    });
  },
};
