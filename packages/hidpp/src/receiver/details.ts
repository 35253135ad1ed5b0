// Register 0xB5 record 3, and 0xF1: Solaar and its dumps. 0xFB: Solaar and OpenLogi. 0xF4 and record 2: fwupd and its
// recording of a Bolt receiver. The count of pairings in register 0x02 has Solaar as its one source.
import { type Payload, readUniqueId } from "../payload.js";
import type { Registers } from "../registers.js";
import { CONNECTIONS, ifPresent, RECEIVER_INFO, type ReceiverFamily } from "./families.js";

export interface ReceiverDetails {
  readonly serialNumber?: string;
  readonly firmware: readonly { readonly kind: string; readonly version: string }[];
  /** As stated. Some receivers keep a device in a slot past it. */
  readonly maxDevices?: number;
  /** Absent if there is no limit. */
  readonly remainingPairings?: number;
  /** A new device takes the place of an old one. Few such receivers can unpair. */
  readonly replaces: boolean;
}

type Identity = Pick<ReceiverDetails, "serialNumber" | "firmware" | "maxDevices">;

const BOLT_UNIQUE_ID = 0xfb;
const BOLT_FIRMWARE = 0xf4;
const BOLT_ENTITIES: Record<number, string> = { 0: "firmware", 1: "bootloader", 5: "radio" };
const NO_PAIRINGS_LEFT = 5;
const NANO_FOR_TWO = 0xc534;
const USUAL_SLOTS: Partial<Record<ReceiverFamily, number>> = { unifying: 6, bolt: 6, nano: 1, lightspeed: 1 };

const plausibleSlots = (count = 0) => (count >= 1 && count <= 6 ? count : undefined);
const versionIn = (reply: Payload) => `${reply.hex(1, 1)}.${reply.hex(2, 1)}`;

/** An unlisted receiver is asked for a register that only Bolt has. */
export async function speaksBolt(registers: Registers, family: ReceiverFamily): Promise<boolean> {
  return family === "bolt" || (family === "unknown" && Boolean(await ifPresent(registers.readLong(BOLT_UNIQUE_ID))));
}

async function readBoltIdentity(registers: Registers): Promise<Identity> {
  const uniqueId = await ifPresent(registers.readLong(BOLT_UNIQUE_ID));
  const record = await ifPresent(registers.readLong(RECEIVER_INFO, [0x02]));
  const firmware = [];
  for (const entity of [0, 1, 2]) {
    const reply = await ifPresent(registers.readLong(BOLT_FIRMWARE, [entity]));
    if (!reply) continue;
    const kind = BOLT_ENTITIES[reply.u8(0)] ?? `type ${reply.u8(0)}`;
    firmware.push({ kind, version: `${versionIn(reply)}.B${reply.hex(3, 2)}` });
  }
  return { serialNumber: uniqueId?.text(0, 16) || undefined, firmware, maxDevices: plausibleSlots(record?.u8(8)) };
}

async function readUnifyingIdentity(registers: Registers): Promise<Identity> {
  const record = await ifPresent(registers.readLong(RECEIVER_INFO, [0x03]));
  const main = await registers.readFirmware();
  const bootloader = main && (await ifPresent(registers.read(0xf1, [4])));
  return {
    serialNumber: record && readUniqueId(record, 1),
    firmware: [main ?? [], bootloader ? { kind: "bootloader", version: versionIn(bootloader) } : []].flat(),
    maxDevices: plausibleSlots(record?.u8(6)),
  };
}

export async function readDetails(
  registers: Registers,
  family: ReceiverFamily,
  productId: number,
): Promise<ReceiverDetails> {
  const bolt = await speaksBolt(registers, family);
  const identity = await (bolt ? readBoltIdentity : readUnifyingIdentity)(registers);
  const left = ((await ifPresent(registers.read(CONNECTIONS)))?.u8(2) ?? 0) - NO_PAIRINGS_LEFT;
  return {
    ...identity,
    maxDevices: identity.maxDevices ?? (productId === NANO_FOR_TWO ? 2 : USUAL_SLOTS[family]),
    remainingPairings: left >= 0 ? left : undefined,
    replaces: family === "nano",
  };
}
