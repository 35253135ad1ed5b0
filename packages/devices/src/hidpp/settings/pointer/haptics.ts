import { haptics } from "@hidkit/hidpp";
import { choice, numeric, range, type SettingSpec, type SettingsAdapter, toggle } from "../adapter.js";
import { shared } from "../shared.js";

export const hapticsSettings: SettingsAdapter = {
  group: "haptics",
  async settings({ device }, only) {
    const motor = await device.feature(haptics);
    if (!motor) return [];
    const config = shared(() => motor.get());
    const specs: SettingSpec[] = [];
    if (only !== "haptics.play") {
      const readLevel = () => config().then(({ enabled, level }) => (enabled ? level : 0));
      const writeLevel = (level: number) => motor.set(level === 0 ? { enabled: false } : { enabled: true, level });
      const readSaving = async () => (await config()).batterySaving;
      specs.push(
        numeric("haptics.level", range(0, 100, await motor.getLevelStep()), readLevel, writeLevel),
        toggle("haptics.batterySaving", readSaving, (batterySaving) => motor.set({ batterySaving })),
      );
    }
    if (!only || only === "haptics.play") {
      const named = (await motor.getCapabilities()).waveforms.filter((waveform) => typeof waveform === "string");
      if (named.length > 0) specs.push(choice("haptics.play", named, undefined, (waveform) => motor.play(waveform)));
    }
    return specs;
  },
};
