import type { GadgetModel, GadgetParts } from "../gadget.js";
import { compx } from "../links/collections.js";
import type { DeviceModel } from "../model.js";
import { FIVE_BUTTONS } from "../models/parts.js";
import { DPI_BUTTON } from "./firmware.js";

const COMPX = 0x3554;
const bothAxes = (...codes: number[]) => codes.map((code) => [code, code, 0]);
/** 400, 800, 3200 and 1200, and four that are not in use. */
const R1_PRO_STAGES = bothAxes(0x07, 0x0f, 0x3f, 0x17, 0x17, 0x27, 0x3f, 0x3f);

const mouse = {
  kind: "mouse",
  link: { type: "usb" },
  vendorId: COMPX,
  features: [],
  controls: [...FIVE_BUTTONS, { id: DPI_BUTTON }],
  battery: { percent: 80 },
} as const;

export const atkModels: readonly DeviceModel[] = [
  {
    ...mouse,
    spec: "vxe-r1-pro",
    description: "VXE R1 Pro on its 1K receiver: a PAW3395, with settings in EEPROM",
    name: "VXE R1 Pro",
    productIds: { usb: 0xf58a },
    atk: { cid: 2, mid: 8, receiver: "VXE Mouse 1K Dongle", linkType: 0, stages: R1_PRO_STAGES },
  },
  {
    ...mouse,
    spec: "vxe-r1-se-plus",
    description: "VXE R1 SE+ on its cable: a PAW3395SE, which codes DPI by a table",
    name: "VXE R1 SE+",
    productIds: { usb: 0xf58f },
    battery: { percent: 55, charging: true },
    // 200, 800, 3200 and 1600.
    atk: { cid: 2, mid: 32, linkType: 2, stages: bothAxes(0x04, 0x12, 0x4b, 0x25) },
  },
  {
    ...mouse,
    spec: "atk-x1-ultra",
    description: "ATK X1 Ultra on an 8K cable: a PAW3950 Ultra, with DPI in steps of 10",
    name: "ATK X1 Ultra",
    vendorId: 0x373b,
    productIds: { usb: 0x102f },
    battery: { percent: 100, charging: true },
    // 400, 800, 2400 and 1600.
    atk: { cid: 2, mid: 43, linkType: 3, stages: bothAxes(0x27, 0x4f, 0xef, 0x9f) },
  },
  {
    ...mouse,
    spec: "atk-unknown",
    description: "A mouse with an unknown identity on a VXE receiver, whose DPI must be left alone",
    name: "Compx Mouse",
    productIds: { usb: 0xf58e },
    atk: { cid: 9, mid: 250, receiver: "Compx Mouse Dongle", linkType: 0, stages: R1_PRO_STAGES },
  },
];

/** Under /uhid, the simulator's own listening counts as one open. */
export type BootloaderParts = GadgetParts<{ opens: number; writes: number }>;

export const atkBootloader: GadgetModel<BootloaderParts> = {
  kind: "gadget",
  spec: "vxe-bootloader",
  description: "A VXE R1 SE+ in its bootloader, which counts each open and write",
  create({ path }) {
    const state = { opens: 0, writes: 0 };
    const countWrite = () => void state.writes++;
    const node = {
      info: { path, vendorId: COMPX, productId: 0xf406, bus: "usb", product: "Compx Bootloader" } as const,
      // No capture has its descriptor. This is the one most easily taken for a mouse's.
      descriptor: Uint8Array.from(compx.descriptor),
      onInput() {
        state.opens++;
        return () => {};
      },
      receiveOutput: countWrite,
      setFeatureReport: countWrite,
    };
    return { nodes: [node], state };
  },
};
