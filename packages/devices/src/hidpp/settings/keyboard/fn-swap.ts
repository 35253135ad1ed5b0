import { type FnInversion, fnInversion, fnInversionPerHost, fnInversionWithDefault } from "@hidkit/hidpp";
import { type SettingsAdapter, toggle } from "../adapter.js";

export const fnSwapSettings: SettingsAdapter = {
  group: "fnSwap",
  async settings({ device }) {
    const swap = await device.feature<FnInversion>(fnInversionPerHost, fnInversionWithDefault, fnInversion);
    return swap ? [toggle("fnSwap", swap.get, swap.set)] : [];
  },
  async watch({ device, emit }) {
    (await device.feature(fnInversionPerHost))?.onChange((value) => emit({ type: "setting", name: "fnSwap", value }));
  },
};
