import type { Unsubscribe } from "@hidkit/hid-transport";
import { be32, hex } from "../bytes.js";
import { LOGITECH, productIdOf } from "../model.js";
import { consumer, dj, hidppLong, hidppShort, keyboard, LONG, mouse, REPORT_IDS, SHORT } from "./collections.js";
import type { Peer } from "./hub.js";
import { HidInterface } from "./interface.js";

export interface ChildNode {
  readonly node: HidInterface;
  readonly remove: Unsubscribe;
}

const isSlotRecord = (data: ArrayLike<number>) => data[0] === 0xff && data[1] === 0x83 && data[2] === 0xb5;

/**
 * The node that hid-logitech-dj makes for a paired device. It writes the slot over a request's device index, or into
 * a request for a slot record, and passes replies on as they are: a request to 0xFF is answered from the slot.
 */
export function createChildNode(parent: HidInterface, slot: number, { model, serial }: Peer): ChildNode {
  const productId = productIdOf(model);
  const info = {
    ...parent.info,
    path: `${parent.info.path}:${slot}`,
    productId,
    vendorId: LOGITECH,
    product: `Logitech ${model.shortName ?? model.name}`,
    serialNumber: be32(serial)
      .map((byte) => hex(byte, 2).toLowerCase())
      .join("-"),
    driver: "logitech-hidpp-device",
    parent: { path: parent.info.path, slot },
  };
  const collections = [
    keyboard(REPORT_IDS.keyboard),
    model.kind === "mouse" ? mouse : consumer,
    hidppShort,
    hidppLong,
    dj,
  ];
  const child = new HidInterface(info, collections, (reportId, data) => {
    if (reportId !== SHORT && reportId !== LONG) return;
    const rewritten = isSlotRecord(data) ? data.with(3, ((data[3] ?? 0) & 0xf0) | (slot - 1)) : data.with(0, slot);
    parent.receiveOutput(reportId, Uint8Array.from(rewritten));
  });
  const remove = parent.onInput((reportId, data) => {
    const to = isSlotRecord(data) ? ((data[3] ?? 0) & 0x0f) + 1 : data[0];
    if (to === slot && (reportId === SHORT || reportId === LONG)) child.emit(reportId, [...data]);
  });
  return { node: child, remove };
}
