// Framing and link events: Solaar and OpenLogi.
import type { ErrorReply } from "./errors.js";
import { Payload } from "./payload.js";

export const SHORT_REPORT = { id: 0x10, length: 6 } as const;
export const LONG_REPORT = { id: 0x11, length: 19 } as const;
const VERY_LONG_REPORT_ID = 0x12;
export const HEADER_LENGTH = 3;

/** The index of a receiver itself, and of a device that is not behind one. */
export const DIRECT_INDEX = 0xff;

export interface Message {
  readonly deviceIndex: number;
  /** The feature index in HID++ 2.0. */
  readonly subId: number;
  /** The register in HID++ 1.0; in 2.0, the function and the software id, a nibble each. */
  readonly address: number;
  readonly payload: Payload;
  /** Present in an error reply, whose `subId` and `address` are those of the request. */
  readonly error?: ErrorReply;
}

export function parseMessage(reportId: number, data: Uint8Array): Message | undefined {
  // One that was cut short could pass for a device's whole answer.
  const { length } = reportId === LONG_REPORT.id ? LONG_REPORT : SHORT_REPORT;
  if (reportId < SHORT_REPORT.id || reportId > VERY_LONG_REPORT_ID || data.length < length) return undefined;
  const [deviceIndex = 0, subId = 0, address = 0, errorAddress = 0, number = 0] = data;
  const payload = new Payload(data.subarray(HEADER_LENGTH));
  if (subId !== 0x8f && subId !== 0xff) return { deviceIndex, subId, address, payload };
  const error = { protocol: subId === 0x8f ? 1 : 2, number } as const;
  return { deviceIndex, subId: address, address: errorAddress, payload, error };
}

/** The slot whose ordinary input a DJ report carries. Types from 0x40 up are the receiver's own notices. */
export function djInputSlot(reportId: number, data: Uint8Array): number | undefined {
  return (reportId === 0x20 || reportId === 0x21) && (data[1] ?? 0xff) < 0x40 ? data[0] : undefined;
}

export type LinkNotice =
  | { readonly type: "link"; readonly up: boolean; readonly productId: number; readonly kindNumber: number }
  | { readonly type: "unpaired" };

const UNPAIRED = 0x02;
const PROTOCOL_27_MHZ = 0x02;

/** What a receiver says about one of its slots. */
export function parseLinkNotice({ subId, address, payload, error }: Message): LinkNotice | undefined {
  if (error) return undefined;
  if (subId === 0x40 && address === UNPAIRED) return { type: "unpaired" };
  if (subId !== 0x41) return undefined;
  const kindNumber = payload.u8(0) & 0x0f;
  if (address === PROTOCOL_27_MHZ) return { type: "link", up: true, productId: payload.u8(2), kindNumber };
  return { type: "link", up: !payload.flag(0, 0x40), productId: payload.u16LittleEndian(1), kindNumber };
}
