import { hiresScrolling, hiresWheel, smartShift, smartShiftEnhanced, verticalScrolling } from "@hidkit/hidpp";
import { type SettingsAdapter, toggle } from "./adapter.js";
import { given } from "./pointer/given.js";
import { shared } from "./shared.js";

export const wheelSettings: SettingsAdapter = {
  group: "wheel",
  async settings({ device }) {
    const wheel = await device.feature(hiresWheel);
    if (!wheel) {
      const old = await device.feature(hiresScrolling);
      if (!old) return [];
      const read = async () => (await old.getMode()).hires;
      return [toggle("wheel.hires", read, (hires) => old.setMode({ hires }))];
    }
    const mode = shared(() => wheel.getMode());
    const bit = (name: string, key: "hires" | "inverted") =>
      toggle(
        name,
        async () => (await mode())[key],
        (on) => wheel.setMode({ [key]: on }),
      );
    const { canInvert } = await wheel.getCapabilities();
    return [bit("wheel.hires", "hires"), ...(canInvert ? [bit("wheel.invert", "inverted")] : [])];
  },
  async watch({ device, emit }) {
    const wheel = (await device.feature(hiresWheel)) ?? (await device.feature(hiresScrolling));
    wheel?.onSetByLinux(() => emit({ type: "overwritten" }));
  },
  async facts({ device }) {
    const roller = await (await device.feature(verticalScrolling))?.getInfo();
    const wheel = await device.feature(hiresWheel);
    const info = await wheel?.getInfo();
    const resolution = await (wheel?.getCapabilities() ?? (await device.feature(hiresScrolling))?.getMode());
    // With SmartShift, the ratchet is a setting.
    const manual = info?.hasSwitch && !(await device.feature<unknown>(smartShiftEnhanced, smartShift));
    return given({
      wheelType: roller?.type,
      wheelNotchesPerTurn: info?.notchesPerTurn ?? (roller?.notchesPerTurn || undefined),
      wheelLinesPerNotch: roller?.linesPerNotch,
      wheelMultiplier: resolution?.multiplier,
      wheelDiameterMm: info?.diameterMm,
      wheelRatchet: manual ? await wheel?.getRatchet() : undefined,
    });
  },
};
