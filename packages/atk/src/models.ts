// Captured: the R1 Pro on its receiver. Reported from hardware: the other R1 models and the MAD R. The rest is the
// vendor's catalogue, as mouse-protocol lists it.
import type { HidDeviceInfo } from "@hidkit/hid-transport";
import { type Sensor, sensors } from "./dpi.js";

/** The chip maker's id, which other brands use too. */
const COMPX = 0x3554;
const ATK = 0x373b;

export interface Product {
  readonly vendorId: number;
  readonly productId: number;
  readonly link: "receiver" | "cable";
  /** Where the product id settles it. */
  readonly maxReportRateHz?: number;
}

const cables = (vendorId: number, productIds: readonly number[]) =>
  productIds.map((productId): Product => ({ vendorId, productId, link: "cable" }));

/** All that is ever opened. A bootloader has another product id, and not all of those are known. */
export const PRODUCTS: readonly Product[] = [
  { vendorId: COMPX, productId: 0xf58a, link: "receiver", maxReportRateHz: 1000 },
  { vendorId: COMPX, productId: 0xf58e, link: "receiver", maxReportRateHz: 1000 },
  ...cables(COMPX, [0xf502, 0xf506, 0xf50a, 0xf58c, 0xf58f]),
  { vendorId: ATK, productId: 0x1040, link: "receiver" },
  { vendorId: ATK, productId: 0x1085, link: "receiver", maxReportRateHz: 1000 },
  { vendorId: ATK, productId: 0x11d9, link: "receiver", maxReportRateHz: 8000 },
  ...cables(ATK, [0x1014, 0x1015, 0x1016, 0x1017, 0x1018, 0x1019, 0x102e, 0x102f, 0x1030, 0x103c, 0x103d, 0x103e]),
  ...cables(ATK, [0x103f, 0x1045, 0x104a, 0x104b, 0x104c]),
];

export interface Model {
  readonly name: string;
  readonly sensor: Sensor;
  /** False if it has no light that shows the DPI stage. */
  readonly hasLight: boolean;
}

const { PAW3395, PAW3395SE, PAW3950, PAW3950Ultra } = sensors;
const MODEL_CID = 2;

const MODELS: readonly (readonly [vendorId: number, mids: number[], name: string, sensor: Sensor, light?: false])[] = [
  [COMPX, [1], "ATK Dragonfly F1 Pro", PAW3395],
  [COMPX, [3, 48, 52], "ATK Dragonfly F1 Pro Max", PAW3395],
  [COMPX, [5], "ATK Dragonfly F1 MOBA", PAW3395],
  [COMPX, [19, 20], "ATK Dragonfly F1S", PAW3395],
  [COMPX, [7, 8], "VXE R1 Pro", PAW3395],
  [COMPX, [11, 12], "VXE R1", PAW3395],
  [COMPX, [27], "VXE R1 Pro Max", PAW3395],
  [COMPX, [29], "VXE R1 SE", PAW3395SE],
  [COMPX, [31, 32], "VXE R1 SE+", PAW3395SE],
  [ATK, [36], "ATK F1 Pro", PAW3950],
  [ATK, [37], "ATK F1 Pro Max", PAW3950],
  [ATK, [38], "ATK X1 Pro", PAW3950],
  [ATK, [39], "ATK X1 Pro Max", PAW3950],
  [ATK, [40], "ATK Z1 Pro", PAW3950],
  [ATK, [41], "ATK Z1 Pro Max", PAW3950],
  [ATK, [42], "ATK F1 Ultimate", PAW3950Ultra, false],
  [ATK, [43], "ATK X1 Ultra", PAW3950Ultra],
  [ATK, [44], "ATK Fierce X", PAW3950Ultra],
  [ATK, [45], "ATK F1 Ultra", PAW3950Ultra, false],
  [ATK, [46], "ATK X1 Ultimate", PAW3950Ultra],
  [ATK, [47], "VXE MAD R Major", PAW3950],
  [ATK, [49], "VXE MAD R", PAW3395],
  [ATK, [50], "ATK F1 Extreme", PAW3950Ultra, false],
  [ATK, [53], "ATK Z1 Ultra", PAW3950Ultra],
  [ATK, [54], "VXE MAD R+", PAW3395],
  [ATK, [55], "VXE MAD R Major+", PAW3950],
];

/** A product id does not fix the model, and the same CID and MID name another mouse under the other vendor id. */
export function findModel(vendorId: number, cid: number, mid: number): Model | undefined {
  const row = MODELS.find(([vendor, mids]) => vendor === vendorId && cid === MODEL_CID && mids.includes(mid));
  return row && { name: row[2], sensor: row[3], hasLight: row[4] ?? true };
}

/** For any node of a known mouse or receiver. */
export function productOf({ vendorId, productId, bus }: HidDeviceInfo): Product | undefined {
  if (bus === "bluetooth") return undefined;
  return PRODUCTS.find((product) => product.vendorId === vendorId && product.productId === productId);
}

/** Whether this is the node that takes commands. Decided without opening it. */
export function isAtkNode(node: HidDeviceInfo): boolean {
  const hasChannel = node.collections.some(({ usagePage, usage }) => usagePage === 0xff02 && usage === 2);
  return hasChannel && productOf(node) !== undefined;
}
