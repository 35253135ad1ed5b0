import type { CatalogPart } from "./entry.js";

export const coreCatalog: CatalogPart = {
  entries: [
    { name: "dpi", type: "number", description: "Sensor resolution", unit: "dpi", min: 1, max: 0xdfff },
    { name: "smartshift.on", type: "boolean", description: "The wheel ratchets (on) or spins freely (off)" },
    {
      name: "smartshift.threshold",
      type: "number",
      description: "Wheel speed at which the ratchet lets go; 255 is never",
      min: 1,
      max: 255,
    },
    {
      name: "smartshift.defaultThreshold",
      type: "number",
      description: "The threshold that the device starts with",
      permanent: true,
      min: 1,
      max: 255,
    },
    { name: "smartshift.torque", type: "number", description: "Force of the ratchet", unit: "%", min: 1, max: 100 },
    { name: "wheel.hires", type: "boolean", description: "The wheel reports fractions of a notch" },
    { name: "wheel.invert", type: "boolean", description: "The wheel scrolls the other way" },
    { name: "thumbwheel.invert", type: "boolean", description: "The thumb wheel scrolls the other way" },
    { name: "reportRate", type: "number", description: "Reports per second", unit: "Hz", min: 125, max: 8000 },
    {
      name: "host",
      type: "number",
      description: "The computer that the device is connected to",
      min: 1,
      max: 255,
      momentary: true,
    },
  ],
  solaar: [],
};
