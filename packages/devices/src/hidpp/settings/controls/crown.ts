import { crown } from "@hidkit/hidpp";
import { numeric, range, type SettingsAdapter, toggle } from "../adapter.js";
import { shared } from "../shared.js";

const TIMES = [
  ["crown.rotationTimeout", "rotationTimeoutMs", 640],
  ["crown.longPress", "longPressMs", 2550],
  ["crown.doubleTap", "doubleTapMs", 2550],
] as const;

export const crownSettings: SettingsAdapter = {
  group: "crown",
  async settings({ device }) {
    const feature = await device.feature(crown);
    if (!feature) return [];
    const { adjustable } = await feature.getInfo();
    const mode = shared(() => feature.getMode());
    const ratchet = toggle(
      "crown.ratchet",
      async () => (await mode()).ratchet,
      (on) => feature.setMode({ ratchet: on }),
    );
    const times = TIMES.filter(([, key]) => adjustable[key]).map(([name, key, max]) =>
      numeric(
        name,
        range(10, max, 10),
        async () => (await mode())[key],
        (ms) => feature.setMode({ [key]: ms }),
      ),
    );
    return [...(adjustable.ratchet ? [ratchet] : []), ...times];
  },
};
