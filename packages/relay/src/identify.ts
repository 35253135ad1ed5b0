import type { HidBackend, HidDeviceInfo, HidFilter } from "@hidkit/hid-transport";
import { toRelayError } from "./errors.js";

export type RelayFamily = "dcttech" | "ucreatefun" | "lcus";

export interface RelayModel {
  readonly family: RelayFamily;
  /** Such as `USBRelay2`. */
  readonly product: string;
  /** Only dcttech boards tell their size; the others count as 8. */
  readonly channels: number;
  /** Whether it reports its state, and has an id that can be changed. */
  readonly readable: boolean;
}

const USB_IDS = {
  dcttech: { vendorId: 0x16c0, productId: 0x05df },
  ucreatefun: { vendorId: 0x0519, productId: 0x2018 },
  lcus: { vendorId: 0x5131, productId: 0x2007 },
} as const;

/** For a browser's device chooser. Other devices have these ids too, so `identifyRelay` has the last word. */
export const RELAY_FILTERS: readonly HidFilter[] = Object.values(USB_IDS);

/** Tells a relay board without opening the node. Its USB id is not enough: 16c0:05df is free for any V-USB gadget. */
export function identifyRelay(node: HidDeviceInfo): RelayModel | undefined {
  const has = ({ vendorId, productId }: HidFilter) => node.vendorId === vendorId && node.productId === productId;
  // Linux makes up "HID 5131:2007" for a device with no strings, and may put the maker before the product.
  const product = (node.product ?? "").trim().replace(/^HID \w{4}:\w{4}$|^(www\.dcttech|Ucreatefun)\.com /, "");
  if (has(USB_IDS.dcttech) && /^USBRelay[1-8]$/.test(product))
    return { family: "dcttech", product, channels: Number(product.at(-1)), readable: true };
  if (has(USB_IDS.ucreatefun) && /^(HIDRelay|$)/.test(product))
    return { family: "ucreatefun", product: "HIDRelay", channels: 8, readable: false };
  const isKeyboard = node.collections.some(({ usagePage, usage }) => usagePage === 1 && usage === 6);
  if (has(USB_IDS.lcus) && product === "" && !isKeyboard)
    return { family: "lcus", product: "LCUS relay", channels: 8, readable: false };
  return undefined;
}

/** Opens nothing. */
export async function findRelayNodes(backend: HidBackend): Promise<HidDeviceInfo[]> {
  try {
    return (await backend.list()).filter(identifyRelay);
  } catch (cause) {
    throw toRelayError(cause);
  }
}
