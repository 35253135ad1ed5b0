import { type Gestures, gestures } from "@hidkit/hidpp";
import { GESTURE_PARAMS, gestureWord } from "../../../catalog/gestures.js";
import { numeric, range, type SettingSpec, type SettingsAdapter, toggle } from "../adapter.js";
import { shared } from "../shared.js";

function paramSettings(feature: Gestures, { id, size }: { id: number; size: number }): SettingSpec[] {
  const parts = GESTURE_PARAMS.filter(({ param }) => param === id);
  // A parameter of another size has a layout that we do not know.
  if (parts.reduce((sum, { width }) => sum + width, 0) !== size) return [];
  const readAll = shared(() => feature.getParam(id));
  return parts.map(({ name, offset, width, min, max }) =>
    numeric(
      name,
      range(min, max),
      async () => (await readAll()).subarray(offset, offset + width).reduce((value, byte) => value * 256 + byte, 0),
      (value) => feature.setParam(id, [value >> 8, value & 0xff].slice(-width), offset),
    ),
  );
}

export const gestureSettings: SettingsAdapter = {
  group: "gesture",
  async settings({ device }) {
    const feature = await device.feature(gestures);
    if (!feature) return [];
    const table = await feature.getTable();
    const enabled = shared(() => feature.getEnabled());
    const switches = table.gestures
      .filter(({ canEnable }) => canEnable)
      .map(({ id, persistent }) => {
        const read = async () => (await enabled()).includes(id);
        return toggle(`gesture.${gestureWord(id)}`, read, async (on) => {
          if (!persistent || (await read()) !== on) await feature.setEnabled(id, on);
        });
      });
    return [...switches, ...table.params.flatMap((param) => paramSettings(feature, param))];
  },
};
