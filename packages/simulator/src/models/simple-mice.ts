import type { Control, DeviceModel } from "../model.js";
import { FIVE_BUTTONS, Flag, featureTable, LEFT, MIDDLE, RIGHT } from "./parts.js";

/** Its wheel tilts for back and forward. */
const m325Controls: Control[] = [
  LEFT,
  RIGHT,
  MIDDLE,
  { id: 0x53, task: 0x3b, key: "BTN_SIDE" },
  { id: 0x56, task: 0x3d, key: "BTN_EXTRA" },
];

export const simpleMice: readonly DeviceModel[] = [
  {
    spec: "m325",
    description: "M325 on a Nano receiver: controls of the first form (0x1B00), and a zero unit id",
    name: "Wireless Mouse M325",
    shortName: "M325",
    kind: "mouse",
    link: { type: "receiver", family: "nano" },
    productIds: { wireless: 0x400a },
    unitId: 0,
    protocol: [2, 0],
    firmware: [{ type: 0, prefix: "RQM", version: 0x27020028 }],
    features: featureTable("0003 0005 1000 1d4b 1df3h 1b00 1df0h 1f03h 2100 2120 2200"),
    controls: m325Controls.map((control) => ({ ...control, flags: Flag.mouse | Flag.reprogrammable })),
    sensors: [{ dpis: [800], defaultDpi: 800 }],
    wheel: { multiplier: 8, notchesPerTurn: 36 },
    roller: { type: 4 },
    battery: { percent: 70 },
  },
  {
    spec: "m510",
    description: "M510 on a Unifying receiver: HID++ 1.0, with only the battery register",
    name: "M510",
    kind: "mouse",
    link: { type: "receiver", family: "unifying" },
    productIds: { wireless: 0x1025 },
    protocol: [1, 0],
    features: [],
    controls: [
      ...FIVE_BUTTONS,
      { action: { type: "tilt", direction: -1 } },
      { action: { type: "tilt", direction: 1 } },
    ],
    battery: { percent: 50, register: 0x07 },
  },
  {
    spec: "plain-mouse",
    description: "A wired mouse with five buttons and no vendor protocol",
    name: "Plain Mouse",
    kind: "mouse",
    link: { type: "usb" },
    // The ids that pid.codes keeps for testing.
    vendorId: 0x1209,
    productIds: { usb: 0x0001 },
    features: [],
    controls: FIVE_BUTTONS,
  },
];
