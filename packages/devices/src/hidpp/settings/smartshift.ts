import { hiresWheel, smartShift, smartShiftEnhanced } from "@hidkit/hidpp";
import { numeric, type SettingSpec, type SettingsAdapter, toggle, upTo } from "./adapter.js";

function field<Key extends string>(
  feature: { get(): Promise<Record<Key, number>>; set(change: { [key: string]: number }): Promise<void> },
  key: Key,
  max: number,
): SettingSpec {
  const read = async () => (await feature.get())[key];
  return numeric(`smartshift.${key}`, upTo(max), read, (value) => feature.set({ [key]: value }));
}

export const smartShiftSettings: SettingsAdapter = {
  group: "smartshift",
  async settings({ device }) {
    const enhanced = await device.feature(smartShiftEnhanced);
    const basic = enhanced ? undefined : await device.feature(smartShift);
    const feature = enhanced ?? basic;
    if (!feature) return [];
    const ratchets = async () => (await feature.get()).ratchet;
    return [
      toggle("smartshift.on", ratchets, (ratchet) => feature.set({ ratchet })),
      field(feature, "threshold", 255),
      ...(basic ? [field(basic, "defaultThreshold", 255)] : []),
      ...(enhanced && (await enhanced.hasTorque()) ? [field(enhanced, "torque", 100)] : []),
    ];
  },
  async watch({ device, emit }) {
    (await device.feature(hiresWheel))?.onRatchetSwitch((value) =>
      emit({ type: "setting", name: "smartshift.on", value }),
    );
  },
};
