import { PERSISTENT_ACTION_TYPES, persistentRemapping } from "@hidkit/hidpp";
import { controlWords } from "../../../control-words.js";
import { DeviceError } from "../../../errors.js";
import { formatStoredKey, parseStoredKey } from "../../../stored-key.js";
import type { SettingSpec, SettingsAdapter } from "../adapter.js";

const SUGGESTIONS = ["none", "ctrl+c", "ctrl+v", "f13", "playpause", "mute", "btn_middle"];
const KNOWN_TYPES: readonly number[] = Object.values(PERSISTENT_ACTION_TYPES);

export const keymapSettings: SettingsAdapter = {
  group: "keymap",
  async settings({ device }) {
    const feature = await device.feature(persistentRemapping);
    if (!feature) return [];
    const [ids, types] = [await feature.listControls(), await feature.getTypes()];
    const wordOf = controlWords(ids);
    // A type that is the firmware's own has no capability bit, and must be possible to put back.
    const canSend = (type = 0) => types.includes(type) || !KNOWN_TYPES.includes(type);
    const choices = ["default", ...SUGGESTIONS.filter((text) => canSend(parseStoredKey(text)?.type))];
    return ids.map((id): SettingSpec => {
      const name = `keymap.${wordOf(id)}`;
      return {
        name,
        domain: { kind: "choice", choices, free: { format: "keys" } },
        async read() {
          const action = await feature.get(id);
          return action.remapped ? formatStoredKey(action) : "default";
        },
        async write(value) {
          if (value === "default") return feature.reset(id);
          const action = parseStoredKey(String(value));
          if (action && canSend(action.type)) return feature.set(id, action);
          throw new DeviceError(
            "invalid-value",
            `${name} cannot be ${value}: the device cannot store that kind of key`,
          );
        },
      };
    });
  },
};
