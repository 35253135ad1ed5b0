import { remainingPairings } from "@hidkit/hidpp";
import type { SettingsAdapter } from "./adapter.js";

export const pairingFacts: SettingsAdapter = {
  group: "pairing",
  settings: async () => [],
  async facts({ device }): Promise<Record<string, number>> {
    const pairings = await device.feature(remainingPairings);
    return pairings ? { remainingPairings: await pairings.get() } : {};
  },
};
