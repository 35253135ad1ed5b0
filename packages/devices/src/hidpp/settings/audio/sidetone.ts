import { sidetone } from "@hidkit/hidpp";
import { numeric, range, type SettingsAdapter, toggle } from "../adapter.js";

export const sidetoneSettings: SettingsAdapter = {
  group: "sidetone",
  async settings({ device }) {
    const tone = await device.feature(sidetone);
    if (!tone) return [];
    const level = numeric("sidetone", range(0, 100), tone.getLevel, tone.setLevel);
    return tone.canMute ? [level, toggle("sidetone.mute", tone.isMuted, tone.setMuted)] : [level];
  },
  async watch({ device, emit }) {
    (await device.feature(sidetone))?.onChange(({ level, muted }) => {
      if (level !== undefined) emit({ type: "setting", name: "sidetone", value: level });
      emit({ type: "setting", name: "sidetone.mute", value: muted });
    });
  },
};
