import { angleSnapping, mousePointer, pointerScaling, surfaceTuning } from "@hidkit/hidpp";
import { SPEED_PERCENT, speedPercent } from "../../../catalog/pointer.js";
import { numeric, range, type SettingsAdapter, toggle } from "../adapter.js";
import { explainOnboardRefusal } from "../onboard-mode.js";
import { given } from "./given.js";

export const pointerSpeedSettings: SettingsAdapter = {
  group: "pointerSpeed",
  async settings({ device }) {
    const scaling = await device.feature(pointerScaling);
    if (!scaling) return [];
    const read = async () => speedPercent(await scaling.get());
    const write = (percent: number) => scaling.set(percent / 100);
    return [numeric("pointerSpeed", range(SPEED_PERCENT.min, SPEED_PERCENT.max), read, write)];
  },
  async facts({ device }) {
    const info = await (await device.feature(mousePointer))?.getInfo();
    return given({
      sensorDpi: info?.dpi,
      suggestedAcceleration: info?.acceleration,
      prefersSystemCurve: info?.systemCurve,
      verticalTuning: info?.verticalTuning,
    });
  },
};

export const angleSnappingSettings: SettingsAdapter = {
  group: "angleSnapping",
  async settings({ device }) {
    const snapping = await device.feature(angleSnapping);
    if (!snapping) return [];
    const read = () => snapping.get();
    const write = (on: boolean) =>
      explainOnboardRefusal(device, "angleSnapping", snapping.set(on), async () => (await read()) === on);
    return [toggle("angleSnapping", read, write)];
  },
  async facts({ device }) {
    const tuning = await (await device.feature(surfaceTuning))?.get();
    const isFactory = JSON.stringify(tuning?.current) === JSON.stringify(tuning?.factory);
    return given({ surfaceTuning: tuning && (isFactory ? "factory" : "custom") });
  },
};
