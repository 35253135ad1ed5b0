import { extendedReportRate, reportRate } from "@hidkit/hidpp";
import { numeric, type SettingsAdapter } from "./adapter.js";
import { explainOnboardRefusal } from "./onboard-mode.js";

export const reportRateSettings: SettingsAdapter = {
  group: "reportRate",
  async settings({ device, link }) {
    const rate = await device.feature(extendedReportRate, reportRate);
    const choices = await rate?.getRatesHz();
    if (!rate || !choices?.length) return [];
    const write = (hz: number) =>
      explainOnboardRefusal(device, "reportRate", rate.setHz(hz), async () => (await rate.getHz(link)) === hz);
    return [numeric("reportRate", { kind: "choice", choices }, () => rate.getHz(link), write)];
  },
};
