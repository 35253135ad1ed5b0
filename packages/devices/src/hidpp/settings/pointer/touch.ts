import { touchMouseRaw, touchpadRawXY } from "@hidkit/hidpp";
import type { SettingsAdapter } from "../adapter.js";
import { given } from "./given.js";

/** Raw mode takes the pointer or scrolling away, so it is no setting. */
export const touchFacts: SettingsAdapter = {
  group: "touch",
  settings: async () => [],
  async facts({ device }) {
    const pad = await (await device.feature(touchpadRawXY))?.getInfo();
    const mouse = await (await device.feature(touchMouseRaw))?.getInfo();
    return given({
      touchWidth: pad?.width ?? mouse?.maxX,
      touchHeight: pad?.height ?? mouse?.maxY,
      touchDpi: (pad ?? mouse)?.dpi || undefined,
      touchFingers: (pad ?? mouse)?.maxFingers,
    });
  },
};
