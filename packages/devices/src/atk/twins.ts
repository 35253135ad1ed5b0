import { productOf } from "@hidkit/atk";
import type { HidDeviceInfo } from "@hidkit/hid-transport";

/** Equal for the nodes of one ATK mouse or receiver, and for like ones whose serials repeat. Nothing for other nodes. */
export function atkUnitOf(node: HidDeviceInfo): string | undefined {
  return productOf(node) && [node.vendorId, node.productId, node.serialNumber].join(":");
}
