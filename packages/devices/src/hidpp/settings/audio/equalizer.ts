import { equalizer } from "@hidkit/hidpp";
import { numeric, range, type SettingsAdapter, toggle } from "../adapter.js";
import { shared } from "../shared.js";

/** The stored gains: they are the only ones that every version reports, and a headset keeps them with no daemon. */
export const equalizerSettings: SettingsAdapter = {
  group: "equalizer",
  async settings({ device }) {
    const eq = await device.feature(equalizer);
    if (!eq) return [];
    const { frequencies, minDb, maxDb } = await eq.getBands();
    const gains = shared(() => eq.getGains("stored"));
    return frequencies.map((hz, band) =>
      numeric(
        `equalizer.${hz}`,
        range(minDb, maxDb),
        async () => (await gains())[band] as number,
        (gain) => eq.storeGain(hz, gain),
      ),
    );
  },
};

export const microphoneSettings: SettingsAdapter = {
  group: "microphone",
  async settings({ device }) {
    const eq = await device.feature(equalizer);
    return eq?.hasNoiseReduction
      ? [toggle("microphone.noiseReduction", eq.getNoiseReduction, eq.setNoiseReduction)]
      : [];
  },
};
