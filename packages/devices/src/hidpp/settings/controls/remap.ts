import { controls } from "@hidkit/hidpp";
import { controlWords } from "../../../control-words.js";
import { choice, type SettingSpec, type SettingsAdapter } from "../adapter.js";

export const remapSettings: SettingsAdapter = {
  group: "remap",
  async settings({ device }) {
    const feature = await device.feature(controls);
    if (!feature) return [];
    const rows = await feature.describe();
    const wordOf = controlWords(rows.map(({ id }) => id));
    const specs: SettingSpec[] = [];
    for (const { id } of rows) {
      const targets = await feature.remapTargets(id);
      if (targets.length < 2) continue;
      const read = async () => wordOf((await feature.getReporting(id)).actsAs);
      const write = (word: string) => feature.setReporting(id, { actsAs: targets.find((to) => wordOf(to) === word) });
      specs.push(choice(`remap.${wordOf(id)}`, targets.map(wordOf), read, write));
    }
    return specs;
  },
};
