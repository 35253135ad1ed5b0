// Slot records: Unifying from Solaar and logiops; Bolt from Solaar and OpenLogi.
import { HidppError } from "../errors.js";
import type { DeviceKind } from "../features/device-name.js";
import { type Payload, readUniqueId } from "../payload.js";
import type { Registers } from "../registers.js";

export type ReceiverFamily = "unifying" | "nano" | "lightspeed" | "bolt" | "unknown";

/** What a receiver remembers of a device, awake or not. */
export interface Pairing {
  readonly slot: number;
  /** The wireless product id. */
  readonly productId: number;
  readonly kind?: DeviceKind;
  /** A short name, of 14 characters at most. */
  readonly name?: string;
  readonly serialNumber?: string;
}

const PRODUCT_IDS: readonly (readonly [ReceiverFamily, readonly number[]])[] = [
  ["unifying", [0xc52b, 0xc532]],
  ["nano", [0xc518, 0xc51a, 0xc51b, 0xc521, 0xc525, 0xc526, 0xc52e, 0xc52f, 0xc531, 0xc534, 0xc535, 0xc537]],
  ["lightspeed", [0xc539, 0xc53a, 0xc53d, 0xc53f, 0xc541, 0xc545, 0xc547, 0xc54d]],
  ["bolt", [0xc548]],
];

/** The family of a listed receiver. An unlisted one still works: `Receiver.detect` asks it. */
export function receiverFamily(productId: number): ReceiverFamily | undefined {
  return PRODUCT_IDS.find(([, ids]) => ids.includes(productId))?.[0];
}

const KINDS: Record<number, DeviceKind> = {
  1: "keyboard",
  2: "mouse",
  3: "numpad",
  4: "presenter",
  8: "trackball",
  9: "touchpad",
  13: "headset",
};

/** Receivers number the kinds differently from feature 0x0005. */
export function pairedKind(byte: number): DeviceKind | undefined {
  return KINDS[byte & 0x0f];
}

/** Receivers differ in which error they give for an empty slot, or for a register that they lack. */
export async function ifPresent(request: Promise<Payload>): Promise<Payload | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof HidppError && error.reply && error.code !== "busy") return undefined;
    throw error;
  }
}

export const CONNECTIONS = 0x02;
export const RECEIVER_INFO = 0xb5;

type ReadPairing = (registers: Registers, slot: number) => Promise<Pairing | undefined>;

export function countedText(record: Payload | undefined, offset: number): string | undefined {
  return record?.text(offset + 1, Math.min(record.u8(offset), record.bytes.length - offset - 1)) || undefined;
}

const readUnifyingPairing: ReadPairing = async (registers, slot) => {
  const page = (base: number) => ifPresent(registers.readLong(RECEIVER_INFO, [base + slot - 1]));
  const record = await page(0x20);
  if (!record?.u16(3)) return undefined;
  const extended = await page(0x30);
  const serialNumber = extended && readUniqueId(extended, 1);
  const name = countedText(await page(0x40), 1);
  return { slot, productId: record.u16(3), kind: pairedKind(record.u8(7)), serialNumber, name };
};

const readBoltPairing: ReadPairing = async (registers, slot) => {
  const record = await ifPresent(registers.readLong(RECEIVER_INFO, [0x50 + slot]));
  if (!record?.u16(2)) return undefined;
  const name = countedText(await ifPresent(registers.readLong(RECEIVER_INFO, [0x60 + slot, 1])), 2);
  const serialNumber = readUniqueId(record, 4);
  return { slot, productId: record.u16LittleEndian(2), kind: pairedKind(record.u8(1)), serialNumber, name };
};

export const strategies: Record<ReceiverFamily, { readonly readPairing: ReadPairing }> = {
  unifying: { readPairing: readUnifyingPairing },
  nano: { readPairing: readUnifyingPairing },
  lightspeed: { readPairing: readUnifyingPairing },
  bolt: { readPairing: readBoltPairing },
  unknown: {
    readPairing: async (registers, slot) =>
      (await readUnifyingPairing(registers, slot)) ?? readBoltPairing(registers, slot),
  },
};
