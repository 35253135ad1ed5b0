import { forceSensingButton } from "@hidkit/hidpp";
import { forceButtonName } from "../../../catalog/pointer.js";
import { numeric, range, type SettingSpec, type SettingsAdapter } from "../adapter.js";

export const forceButtonSettings: SettingsAdapter = {
  group: "forceButton",
  async settings({ device }) {
    const buttons = await device.feature(forceSensingButton);
    if (!buttons) return [];
    const specs: SettingSpec[] = [];
    for (let button = 0; button < (await buttons.getCount()); button++) {
      const { adjustable, min, max } = await buttons.getInfo(button);
      const write = (force: number) => buttons.setThreshold(button, force);
      if (adjustable)
        specs.push(numeric(forceButtonName(button), range(min, max), () => buttons.getThreshold(button), write));
    }
    return specs;
  },
};
