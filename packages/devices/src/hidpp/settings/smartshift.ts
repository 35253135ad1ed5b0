import {
  hiresWheel,
  type SmartShiftEnhancedState,
  type SmartShiftState,
  smartShift,
  smartShiftEnhanced,
} from "@hidkit/hidpp";
import { numeric, type SettingsAdapter, toggle, upTo } from "./adapter.js";
import { shared } from "./shared.js";

export const smartShiftSettings: SettingsAdapter = {
  group: "smartshift",
  async settings({ device }) {
    const enhanced = await device.feature(smartShiftEnhanced);
    const basic = enhanced ? undefined : await device.feature(smartShift);
    const feature = enhanced ?? basic;
    if (!feature) return [];
    const state = shared<Partial<SmartShiftState & SmartShiftEnhancedState>>(() => feature.get());
    const field = (key: "threshold" | "defaultThreshold" | "torque", max: number) => {
      const read = async () => Number((await state())[key]);
      return numeric(`smartshift.${key}`, upTo(max), read, (value) => feature.set({ [key]: value }));
    };
    const ratchets = async () => (await state()).ratchet === true;
    return [
      toggle("smartshift.on", ratchets, (ratchet) => feature.set({ ratchet })),
      field("threshold", 255),
      ...(basic ? [field("defaultThreshold", 255)] : []),
      ...(enhanced && (await enhanced.hasTorque()) ? [field("torque", 100)] : []),
    ];
  },
  async watch({ device, emit }) {
    (await device.feature(hiresWheel))?.onRatchetSwitch((value) =>
      emit({ type: "setting", name: "smartshift.on", value }),
    );
  },
};
