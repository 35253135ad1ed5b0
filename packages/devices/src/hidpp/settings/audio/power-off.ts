import { adcMeasurement } from "@hidkit/hidpp";
import { numeric, range, type SettingsAdapter } from "../adapter.js";

export const powerOffSettings: SettingsAdapter = {
  group: "autoPowerOff",
  async settings({ device }) {
    const power = await device.feature(adcMeasurement);
    if (!power || !(await power.hasAutoPowerOff())) return [];
    return [numeric("autoPowerOff", range(0, 255), power.getAutoPowerOff, power.setAutoPowerOff)];
  },
};
