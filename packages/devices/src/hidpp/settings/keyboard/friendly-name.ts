import { friendlyName } from "@hidkit/hidpp";
import type { SettingsAdapter } from "../adapter.js";

/** Device text ends up in terminals. Spaces at the ends stay, so that a name reads as it was written. */
const printable = (text: string) => text.replace(/[\p{Cc}\p{Cf}]/gu, "");

export const friendlyNameSettings: SettingsAdapter = {
  group: "friendlyName",
  async settings({ device }) {
    const name = await device.feature(friendlyName);
    const maxBytes = await name?.getMaxBytes();
    if (!name || !maxBytes) return [];
    const standard = printable(await name.getDefault());
    return [
      {
        name: "friendlyName",
        domain: { kind: "choice", choices: standard ? [standard] : [], free: { format: "text", maxBytes } },
        read: async () => printable(await name.get()),
        write: (value) => (value === standard ? name.reset() : name.set(String(value))),
      },
    ];
  },
};
