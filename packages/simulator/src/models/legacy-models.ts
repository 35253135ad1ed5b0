import type { Control, DeviceModel, Firmware } from "../model.js";
import { FIVE_BUTTONS } from "./parts.js";

const CONTROLS: readonly Control[] = [
  ...FIVE_BUTTONS,
  { action: { type: "tilt", direction: -1 } },
  { action: { type: "tilt", direction: 1 } },
];
const MOUSE = { kind: "mouse", protocol: [1, 0], features: [], controls: CONTROLS } as const;
const UNIFYING = { type: "receiver", family: "unifying" } as const;

const firmware = (...versions: number[]): Firmware[] =>
  versions.map((version, type) => ({ type, prefix: "", version }));

/** Their firmware versions are made up. */
function corded(spec: string, name: string, usb: number, traits: string): DeviceModel {
  return {
    ...MOUSE,
    spec,
    description: `${name.split(" ")[0]} on a cable: HID++ 1.0, ${traits}`,
    name,
    link: { type: "usb", onlyIndexZero: true },
    productIds: { usb },
    firmware: firmware(0x01000001),
  };
}

export const legacyModels: readonly DeviceModel[] = [
  corded("g5", "G5 Laser Mouse", 0xc049, "four resolutions and no memory"),
  corded("g9", "G9 Laser Mouse", 0xc048, "five profiles with a colour each"),
  corded("g500", "G500 Gaming Mouse", 0xc068, "one profile, and a resolution per axis"),
  corded("g500s", "G500s Gaming Mouse", 0xc24e, "one profile, on page 5"),
  {
    ...corded("g700", "G700 Gaming Mouse", 0xc06b, "three profiles and a battery"),
    battery: { percent: 80, register: 0x07 },
  },
  {
    ...MOUSE,
    spec: "performance-mx",
    description: "Performance MX on a Unifying receiver: HID++ 1.0, with resolution, scrolling and LEDs",
    name: "Performance MX",
    link: UNIFYING,
    productIds: { wireless: 0x101a },
    firmware: firmware(0x15010062),
    battery: { percent: 80, register: 0x07 },
  },
  {
    spec: "k800",
    description: "K800 on a Unifying receiver: HID++ 1.0, with Fn swap, illumination and hand detection",
    name: "K800",
    kind: "keyboard",
    link: UNIFYING,
    productIds: { wireless: 0x2010 },
    protocol: [1, 0],
    features: [],
    controls: [{ key: "KEY_A" }, { key: "KEY_LEFTSHIFT" }],
    firmware: firmware(0x22010019, 0x02010000, 0x00070000),
    battery: { percent: 80, register: 0x07 },
  },
];
