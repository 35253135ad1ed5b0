import { type BrightnessControl, brightnessControl } from "@hidkit/hidpp";
import type { SettingDomain } from "../../../setting.js";
import { numeric, range, type SettingsAdapter } from "../adapter.js";

async function readLevel(light: BrightnessControl): Promise<number> {
  return (await light.getInfo()).switchable && !(await light.isOn()) ? 0 : light.getLevel();
}

export const brightnessSettings: SettingsAdapter = {
  group: "brightness",
  async settings({ device }) {
    const light = await device.feature(brightnessControl);
    if (!light) return [];
    const { min, max, switchable } = await light.getInfo();
    if (max <= min) return [];
    const levels = () => Array.from({ length: max - min + 1 }, (_, step) => min + step);
    const domain: SettingDomain =
      switchable && min > 1 ? { kind: "choice", choices: [0, ...levels()] } : range(switchable ? 0 : min, max);
    const write = async (level: number) => {
      if (switchable) await light.setOn(level > 0);
      if (!switchable || level > 0) await light.setLevel(level);
    };
    return [numeric("brightness", domain, () => readLevel(light), write)];
  },
  async watch({ device, emit }) {
    const light = await device.feature(brightnessControl);
    const changed = (value: number) => emit({ type: "setting", name: "brightness", value });
    light?.onLevel(changed);
    // A device that has gone silent since has no level to tell.
    light?.onSwitch((on) => (on ? light.getLevel().then(changed, () => {}) : changed(0)));
  },
};
