import { rgbEffects } from "@hidkit/hidpp";
import { numeric, range, type SettingsAdapter, toggle } from "../adapter.js";
import { shared } from "../shared.js";

const TIMEOUTS = [
  ["lighting.idleTimeout", "idleSeconds"],
  ["lighting.sleepTimeout", "sleepSeconds"],
] as const;

export const timeoutSettings: SettingsAdapter = {
  group: "lighting",
  async settings({ device }, only) {
    const effects = only === undefined || only.endsWith("Timeout") ? await device.feature(rgbEffects) : undefined;
    if (!effects) return [];
    const read = shared(effects.getTimeouts);
    // No capability bit tells of them, so a refusal here is what leaves them out.
    await read();
    return TIMEOUTS.map(([name, field]) =>
      numeric(
        name,
        range(0, 0xffff),
        async () => (await read())[field],
        (seconds) => effects.setTimeouts({ [field]: seconds }),
      ),
    );
  },
};

export const animationSettings: SettingsAdapter = {
  group: "lighting",
  async settings({ device }, only) {
    const effects = only === undefined || only.endsWith("Effect") ? await device.feature(rgbEffects) : undefined;
    if (!effects) return [];
    return (await effects.getAnimations()).map((animation) =>
      toggle(
        `lighting.${animation}Effect`,
        () => effects.getAnimation(animation),
        (on) => effects.setAnimation(animation, on),
      ),
    );
  },
};
