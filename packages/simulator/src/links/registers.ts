import { be16, be32, fit, hex, le16, utf8 } from "../bytes.js";
import { Error10, refuse } from "../features/feature.js";
import { productIdOf, type ReceiverLink } from "../model.js";
import type { HidppRequest } from "../requests.js";
import { firmwareParts, maxDevices } from "./families.js";
import type { Peer } from "./hub.js";

/** What the registers can see and do of their receiver. */
export interface Registers {
  readonly link: ReceiverLink;
  readonly serial: number;
  readonly slots: ReadonlyMap<number, Peer>;
  readonly pairing: {
    readonly remaining: number | undefined;
    write(register: number, params: readonly number[]): void;
  };
  notificationFlags: number;
  announceAll(): void;
}

const LINK_DOWN = 0x40;
const INTERVAL_MS = 8;
const SWITCH_ON_BASE = 1;
export const BOLT_NAME_PART = 13;
/** Register 0x02 counts pairings from here; anything less means that there is no limit. */
const NO_PAIRINGS_LEFT = 5;
/** Register 0xF4, by entity: bootloader, application, radio stack. */
const BOLT_FIRMWARE = [
  [1, 0x30, 0, 0, 0x05],
  [0, 0x05, 0, 0, 0x08],
  [5, 0x00, 0, 0x01, 0x12],
];

/** A receiver's numbers for feature 0x0005's numpad, touchpad, trackball and presenter. */
const KINDS_BY_TYPE: Record<number, number> = { 2: 3, 4: 9, 5: 8, 6: 4 };

export const kindOf = ({ model }: Peer): number =>
  KINDS_BY_TYPE[model.deviceType ?? -1] ?? { keyboard: 1, mouse: 2, headset: 13 }[model.kind];
export const nameOf = ({ model }: Peer): number[] => utf8(model.shortName ?? model.name);

/** How Bolt's slot record and every connection event start. */
export const kindLinkAndId = (peer: Peer): number[] => [
  kindOf(peer) | (peer.online ? 0 : LINK_DOWN),
  ...le16(productIdOf(peer.model)),
];

/** A bit per report id that the device sends. A mouse has keyboard reports for its gesture button. */
export const reportTypes = ({ model }: Peer): number[] => [model.kind === "mouse" ? 0x06 : 0x0a, 0, 0, 0];

function serialOf({ link, serial }: Registers): number[] {
  if (link.serial === null) refuse(Error10.invalidValue);
  const given = link.serial?.match(/../g)?.map((byte) => Number.parseInt(byte, 16));
  return given ?? (link.family === "bolt" ? utf8(hex(serial, 16)) : be32(serial));
}

function unifyingRecord(receiver: Registers, record: number): number[] {
  const { link, slots } = receiver;
  if (record === 0x03) return [...serialOf(receiver), 0, maxDevices(link)];
  const peer = slots.get((record & 0x0f) + 1) ?? refuse(Error10.invalidValue);
  const name = nameOf(peer).slice(0, 14);
  const records: Record<number, number[]> = {
    2: [7 + (record & 0x0f), INTERVAL_MS, ...be16(productIdOf(peer.model)), 0, 0, kindOf(peer)],
    3: [...be32(peer.serial), ...reportTypes(peer), SWITCH_ON_BASE],
    4: [name.length, ...name],
  };
  return records[record >> 4] ?? refuse(Error10.invalidValue);
}

function boltRecord({ link, slots }: Registers, record: number, part: number): number[] {
  if (record === 0x02) return [0x05, 0, 0, 0x08, 0x01, 0xb6, 0x10, maxDevices(link)];
  if (record >> 4 !== 5 && record >> 4 !== 6) refuse(Error10.invalidValue);
  const peer = slots.get(record & 0x0f) ?? refuse(Error10.unknownDevice);
  if (record >> 4 === 5) return [...kindLinkAndId(peer), ...be32(peer.serial)];
  if (part === 0) refuse(Error10.invalidValue);
  return [part, nameOf(peer).length, ...nameOf(peer).slice((part - 1) * BOLT_NAME_PART)];
}

export function accessRegister(receiver: Registers, { featureIndex: subId, address, params }: HidppRequest): number[] {
  const [first = 0, second = 0, third = 0] = params;
  const { remaining } = receiver.pairing;
  const firmware = firmwareParts(receiver.link);
  const bolt = receiver.link.family === "bolt";
  if (subId < 0x80 || subId > 0x83) refuse(Error10.invalidSubId);
  switch ((subId << 8) | address) {
    case 0x8000:
      receiver.notificationFlags = (first << 16) | (second << 8) | third;
      return [];
    case 0x8100:
      return be32(receiver.notificationFlags).slice(1);
    case 0x8002:
      if (first !== 2) refuse(Error10.invalidValue);
      receiver.announceAll();
      return [];
    case 0x8102:
      return [0, receiver.slots.size, remaining === undefined ? 0 : NO_PAIRINGS_LEFT + remaining];
    case 0x83b3:
      // Activity counters, which stand still here.
      return fit([], 6);
    case 0x83b5:
      return [first, ...(bolt ? boltRecord(receiver, first, second) : unifyingRecord(receiver, first))];
    case 0x81f1:
      return [first, ...be16(firmware[first - 1] ?? refuse(bolt ? Error10.invalidAddress : Error10.invalidValue))];
    case 0x83f4:
      return bolt ? (BOLT_FIRMWARE[first] ?? refuse(Error10.invalidValue)) : refuse(Error10.invalidAddress);
    case 0x83fb:
      return bolt ? serialOf(receiver) : refuse(Error10.invalidAddress);
    default:
      receiver.pairing.write((subId << 8) | address, params);
      return [];
  }
}
