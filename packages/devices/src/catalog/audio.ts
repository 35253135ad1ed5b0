import type { CatalogPart } from "./entry.js";

/** Solaar's config.yaml counts the bands from 0. These are the ten of Logitech's specification and its headsets. */
const USUAL_BANDS = [32, 64, 125, 250, 500, 1000, 2000, 4000, 8000, 16000];

function band(key: string): string | undefined {
  const [, number, unit] = /^(\d+)\s*(hz)?$/i.exec(key.trim()) ?? [];
  if (number === undefined) return undefined;
  const frequency = unit || USUAL_BANDS.includes(Number(number)) ? Number(number) : USUAL_BANDS[Number(number)];
  return frequency === undefined ? undefined : `equalizer.${frequency}`;
}

export const audioCatalog: CatalogPart = {
  entries: [
    { name: "sidetone", type: "number", description: "How loud you hear your own voice", unit: "%", min: 0, max: 100 },
    { name: "sidetone.mute", type: "boolean", description: "You do not hear your own voice" },
    {
      name: "equalizer.*",
      type: "number",
      description: "Gain of the band at this frequency in Hz",
      unit: "dB",
      min: -128,
      max: 127,
      permanent: true,
    },
    {
      name: "microphone.noiseReduction",
      type: "boolean",
      description: "The microphone filters out noise",
      permanent: true,
    },
    {
      name: "autoPowerOff",
      type: "number",
      description: "Idle time after which it switches itself off; 0 is never",
      unit: "min",
      min: 0,
      max: 255,
      permanent: true,
    },
  ],
  solaar: [
    { name: "sidetone", ours: "sidetone" },
    { name: "equalizer", ours: band },
    { name: "adc_power_management", ours: "autoPowerOff" },
  ],
};
