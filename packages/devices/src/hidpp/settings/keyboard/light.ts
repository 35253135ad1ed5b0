import { illumination } from "@hidkit/hidpp";
import { numeric, range, type SettingsAdapter, toggle } from "../adapter.js";

const CONTROLS = ["brightness", "temperature"] as const;

export const lightSettings: SettingsAdapter = {
  group: "light",
  async settings({ device }, only) {
    const lamp = await device.feature(illumination);
    if (!lamp) return [];
    const settings = [toggle("light.on", lamp.isOn, lamp.setOn)];
    for (const key of CONTROLS) {
      const name = `light.${key}`;
      if (only && only !== name) continue;
      const { min, max, step } = await lamp[key].getRange();
      if (min < max) settings.push(numeric(name, range(min, max, step), lamp[key].get, lamp[key].set));
    }
    return settings;
  },
  async watch({ device, emit }) {
    const lamp = await device.feature(illumination);
    lamp?.onSwitch((value) => emit({ type: "setting", name: "light.on", value }));
    for (const key of CONTROLS) lamp?.[key].onChange((value) => emit({ type: "setting", name: `light.${key}`, value }));
  },
};
