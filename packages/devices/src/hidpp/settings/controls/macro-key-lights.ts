import { mKeys, mrKey } from "@hidkit/hidpp";
import { choice, type SettingsAdapter, toggle } from "../adapter.js";

/** One setting for them all: the device sets them together, and cannot say which are lit. */
export const mKeySettings: SettingsAdapter = {
  group: "mKeys",
  async settings({ device }) {
    const feature = await device.feature(mKeys);
    const count = (await feature?.getCount()) ?? 0;
    if (!feature || count === 0) return [];
    const keys = Array.from({ length: count }, (_, at) => at + 1);
    const subsets = Array.from({ length: 2 ** count }, (_, mask) => keys.filter((_, bit) => mask & (1 << bit)));
    const byWord = new Map(subsets.map((lit) => [lit.map((key) => `m${key}`).join("+") || "none", lit]));
    return [choice("mKeys.lights", [...byWord.keys()], undefined, (word) => feature.setLights(byWord.get(word) ?? []))];
  },
};

export const mrKeySettings: SettingsAdapter = {
  group: "mrKey",
  async settings({ device }) {
    const feature = await device.feature(mrKey);
    return feature ? [toggle("mrKey.light", undefined, (on) => feature.setLight(on))] : [];
  },
};
