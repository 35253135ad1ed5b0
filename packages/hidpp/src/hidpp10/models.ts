// Registers cannot be listed, and their meaning varies by model, so HID++ 1.0 needs a table.
import type { LegacyLedMode } from "./leds.js";
import { type LegacySensor, SENSORS } from "./sensors.js";

export type LegacyAbility =
  | "smoothScroll"
  | "sideScroll"
  | "dpiButtons"
  | "reportRate"
  | "ledColor"
  | "fnSwap"
  | "handDetection"
  | "illumination";

export interface LegacyProfileSupport {
  readonly layout: "g9" | "g500" | "g700";
  /** The page that it loads at power-on, whatever the directory says. */
  readonly firstPage: number;
}

export interface LegacyModel {
  readonly name: string;
  /** On a cable, where it answers at device index 0 and may ignore 0xFF. */
  readonly usbIds?: readonly number[];
  readonly wirelessIds?: readonly number[];
  readonly has?: readonly LegacyAbility[];
  readonly sensor?: LegacySensor;
  /** The names are in the order of register 0x51. */
  readonly leds?: { readonly names: readonly string[]; readonly modes: readonly LegacyLedMode[] };
  readonly profiles?: LegacyProfileSupport;
  /** Where the row comes from. */
  readonly evidence: string;
}

const SCROLL = ["smoothScroll", "sideScroll"] as const;
const DPI_LEDS = { names: ["logo", "low", "middle", "high"], modes: ["off", "on"] } as const;
const BATTERY_LEDS = { names: ["red", "low", "middle", "high"], modes: ["off", "on", "blink"] } as const;
const ALL_THREE = "cvuchener, libratbag, Solaar";

const G5 = {
  has: ["sideScroll", "dpiButtons", "reportRate"],
  sensor: SENSORS.s6006,
  leds: { ...DPI_LEDS, names: ["low", "middle", "high"] },
} as const;
const G9 = { has: [...SCROLL, "reportRate", "ledColor"], leds: DPI_LEDS, evidence: ALL_THREE } as const;
const G500 = { has: ["smoothScroll", "reportRate"], leds: DPI_LEDS, evidence: ALL_THREE } as const;
const G700 = {
  has: [...SCROLL, "reportRate"],
  leds: BATTERY_LEDS,
  profiles: { layout: "g700", firstPage: 2 },
  evidence: ALL_THREE,
} as const;

const wireless = (name: string, ids: number[], has: LegacyModel["has"] = [], evidence = "Solaar"): LegacyModel => ({
  name,
  wirelessIds: ids,
  has,
  evidence,
});

export const legacyModels: readonly LegacyModel[] = [
  { ...G5, name: "G5", usbIds: [0xc041, 0xc049], evidence: "cvuchener, libratbag" },
  { name: "G7", wirelessIds: [0x1002], sensor: SENSORS.s6006, evidence: "Solaar; cvuchener for the sensor" },
  { ...G9, name: "G9", usbIds: [0xc048], sensor: SENSORS.s6090, profiles: { layout: "g9", firstPage: 2 } },
  { ...G9, name: "G9x", usbIds: [0xc066, 0xc249], sensor: SENSORS.s9500, profiles: { layout: "g500", firstPage: 2 } },
  { ...G500, name: "G500", usbIds: [0xc068], sensor: SENSORS.s9500, profiles: { layout: "g500", firstPage: 2 } },
  { ...G500, name: "G500s", usbIds: [0xc24e], sensor: SENSORS.s9808, profiles: { layout: "g500", firstPage: 5 } },
  { ...G700, name: "G700", usbIds: [0xc06b], wirelessIds: [0x1023], sensor: SENSORS.s9500 },
  { ...G700, name: "G700s", usbIds: [0xc07c], wirelessIds: [0x102a], sensor: SENSORS.s9808 },
  {
    ...wireless("Performance MX", [0x101a], SCROLL, "Solaar, Linux, a capture"),
    sensor: SENSORS.darkfield,
    leds: BATTERY_LEDS,
  },
  wireless("Anywhere MX", [0x1017], SCROLL, "Solaar, Linux, a capture"),
  wireless("M705", [0x101b], SCROLL, "Solaar, Linux, a capture"),
  wireless("VX Nano", [0x100b, 0x100f], SCROLL),
  wireless("V550 Nano", [0x1013], SCROLL),
  wireless("MX 1100", [0x1014], SCROLL),
  wireless("M505", [0x101d], SCROLL),
  wireless("M305", [0x101f], ["sideScroll"]),
  wireless("M510", [0x1025], ["sideScroll"]),
  wireless("K800", [0x2010], ["fnSwap", "handDetection", "illumination"], "Solaar, a capture"),
  wireless("MK700", [0x2008], ["fnSwap"], "Solaar, a capture"),
  wireless("K520", [0x2011], ["fnSwap"]),
  wireless("K550", [0x0060], ["fnSwap"]),
  wireless("diNovo Edge", [0xc714], ["fnSwap"]),
  { name: "Illuminated Keyboard", usbIds: [0xc318], has: ["fnSwap"], evidence: "Solaar" },
  // These have no settings, but their receivers keep no names.
  wireless("LX5", [0x0036]),
  wireless("LX7", [0x0039]),
  wireless("M550", [0x003c]),
  wireless("EX100 Mouse", [0x003f]),
  wireless("EX110", [0x0055]),
  wireless("S510", [0x0056]),
  wireless("EX100 Keyboard", [0x0065]),
  wireless("MK300", [0x0068]),
  wireless("M30", [0x0085]),
  wireless("MX610", [0x1001, 0x1004]),
  wireless("V400", [0x1003]),
  wireless("V450", [0x1005, 0x1011]),
  wireless("VX Revolution", [0x0612, 0x1006, 0x100d]),
  wireless("MX Air", [0x1007, 0x100e]),
  wireless("MX Revolution", [0x1008, 0x100c]),
  wireless("MX620", [0x100a, 0x1016]),
];

export function legacyModel(productId: number): LegacyModel | undefined {
  return legacyModels.find(
    ({ usbIds, wirelessIds }) => usbIds?.includes(productId) || wirelessIds?.includes(productId),
  );
}

/** Whether a USB product id is that of a HID++ 1.0 device, and so not of a receiver. */
export function isCordedLegacy(productId: number): boolean {
  return legacyModel(productId)?.usbIds?.includes(productId) ?? false;
}
