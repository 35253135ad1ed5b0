import { type Backlight, type BacklightConfig, backlight, timedBacklight } from "@hidkit/hidpp";
import { choice, numeric, range, type SettingSpec, type SettingsAdapter, toggle } from "../adapter.js";
import { shared } from "../shared.js";

async function settingsOf(light: Backlight): Promise<SettingSpec[]> {
  const { options, modes, effects, durations } = await light.getCapabilities();
  const config = shared(light.getConfig);
  const field = <Key extends keyof BacklightConfig>(key: Key) =>
    [async () => (await config())[key], (value: BacklightConfig[Key]) => light.setConfig({ [key]: value })] as const;
  const levelCount = modes.includes("manual") ? await light.getLevelCount() : 0;
  const readEffect = async () => String((await light.getState()).effect);
  return [
    toggle("backlight.on", ...field("enabled")),
    ...(modes.length > 0 ? [choice("backlight.mode", modes, ...field("mode"))] : []),
    ...(levelCount > 1 ? [numeric("backlight.level", range(0, levelCount - 1), ...field("level"))] : []),
    ...(effects.length > 0
      ? [choice("backlight.effect", effects, readEffect, (effect) => light.setConfig({ effect }))]
      : []),
    ...durations.map((key) => numeric(`backlight.${key}`, range(5, 7200, 5), ...field(key))),
    ...options.map((key) => toggle(`backlight.${key}`, ...field(key))),
  ];
}

export const backlightSettings: SettingsAdapter = {
  group: "backlight",
  async settings({ device }) {
    const light = await device.feature(backlight);
    if (light) return settingsOf(light);
    const timed = await device.feature(timedBacklight);
    return timed ? [numeric("backlight.duration", range(0, 1000), timed.getSeconds, timed.setSeconds)] : [];
  },
  async watch({ device, emit }) {
    const light = await device.feature(backlight);
    if (!light) return;
    const { effects } = await light.getCapabilities();
    light.onChange(({ status, level, effect }) => {
      // In the other modes the keys change the light for a while, and not the setting.
      if (status === "manual") emit({ type: "setting", name: "backlight.level", value: level });
      const value = effects.find((offered) => offered === effect);
      if (value) emit({ type: "setting", name: "backlight.effect", value });
    });
  },
};
