// DJ reports, in which a Unifying receiver tells its driver which device each input report came from.
import { le16 } from "../bytes.js";
import { productIdOf } from "../model.js";
import type { NativeReport } from "../native.js";
import { encodeNative, REPORT_IDS } from "./collections.js";
import type { Peer } from "./hub.js";
import { reportTypes } from "./registers.js";

export const DjType = { unpaired: 0x40, paired: 0x41, connection: 0x42, switchMode: 0x80, listPaired: 0x81 } as const;

const LIST_EMPTY = 0x02;

export function encodeDjInput(slot: number, report: NativeReport): number[] {
  const header = [slot, REPORT_IDS[report.type]];
  if (report.type === "consumer") return [...header, ...encodeNative(report)];
  if (report.type === "keyboard") return [...header, report.modifiers, ...report.usages];
  const { buttons, dx, dy, wheel, pan } = report;
  const motion = [dx, ((dx >> 8) & 0x0f) | (dy << 4), dy >> 4];
  return [...header, ...le16(buttons), ...[...motion, wheel, pan].map((byte) => byte & 0xff)];
}

export function encodeDjPaired(slots: ReadonlyMap<number, Peer>): number[][] {
  if (slots.size === 0) return [[1, DjType.paired, LIST_EMPTY]];
  return Array.from(slots, ([slot, peer], index) => {
    const moreFollow = Number(index < slots.size - 1);
    return [slot, DjType.paired, moreFollow, ...le16(productIdOf(peer.model)), ...reportTypes(peer)];
  });
}
