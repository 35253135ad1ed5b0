import { liftOffs } from "@hidkit/hidpp";
import type { SettingValue } from "../setting.js";
import type { CatalogPart } from "./entry.js";
import { labelled, solaarNumber } from "./solaar-values.js";

/** The top of Solaar's scale, at which the ratchet never lets go. */
const ALWAYS_RATCHETED = 50;
const EXTENDED_RATES_HZ = [125, 250, 500, 1000, 2000, 4000, 8000];

const extendedDpiName = labelled({ 0: "dpi", x: "dpi", 1: "dpi.y", y: "dpi.y", 2: "dpi.liftOff", lod: "dpi.liftOff" });
/** Solaar stores the device's number, though it shows the label of the next level up. */
const liftOffOf = labelled({ 1: "low", 2: "medium", 3: "high", low: "low", medium: "medium", high: "high" });

/** A rate is a label such as `2ms`, or a number that each setting reads in its own way. */
function rateOf(fromNumber: (n: number) => number | undefined): (theirs: SettingValue) => number | undefined {
  return (theirs) => {
    const [, interval, unit] = /^([1-9]\d*)(ms|us)$/.exec(String(theirs).trim().toLowerCase()) ?? [];
    return unit ? Math.round((unit === "ms" ? 1e3 : 1e6) / Number(interval)) : solaarNumber(theirs, fromNumber);
  };
}

/** A stored number counts from 0, and a label such as `2` or `2:laptop` from 1. */
function hostOf(theirs: SettingValue): number | undefined {
  return typeof theirs === "number" ? theirs + 1 : solaarNumber(String(theirs).replace(/:.*/s, ""));
}

export const coreCatalog: CatalogPart = {
  entries: [
    { name: "dpi", type: "number", description: "Sensor resolution", unit: "dpi", min: 1, max: 0xdfff },
    {
      name: "dpi.y",
      type: "number",
      description: "Vertical resolution; setting dpi sets it too",
      unit: "dpi",
      min: 1,
      max: 0xdfff,
    },
    {
      name: "dpi.liftOff",
      type: "string",
      description: "Height at which the sensor stops tracking",
      choices: liftOffs,
    },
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
  solaar: [
    { name: "dpi", ours: "dpi" },
    {
      name: "dpi_extended",
      ours: extendedDpiName,
      value: (theirs, key = "") => (extendedDpiName(key) === "dpi.liftOff" ? liftOffOf(theirs) : solaarNumber(theirs)),
    },
    {
      name: "scroll-ratchet",
      ours: "smartshift.on",
      value: labelled({ 1: false, 2: true, freespinning: false, ratcheted: true }),
    },
    {
      name: "smart-shift",
      ours: "smartshift.threshold",
      value: (theirs) => solaarNumber(theirs, (speed) => (speed >= ALWAYS_RATCHETED ? 255 : speed)),
    },
    { name: "scroll-ratchet-torque", ours: "smartshift.torque" },
    { name: "hires-smooth-resolution", ours: "wheel.hires" },
    { name: "hi-res-scroll", ours: "wheel.hires" },
    { name: "hires-smooth-invert", ours: "wheel.invert" },
    { name: "thumb-scroll-invert", ours: "thumbwheel.invert" },
    { name: "report_rate", ours: "reportRate", value: rateOf((ms) => (ms > 0 ? Math.round(1000 / ms) : undefined)) },
    { name: "report_rate_extended", ours: "reportRate", value: rateOf((index) => EXTENDED_RATES_HZ[index]) },
    { name: "change-host", ours: "host", value: hostOf },
  ],
};
