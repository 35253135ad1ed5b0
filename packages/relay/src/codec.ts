// Every report is unnumbered. None of this has run on hardware here.
// dcttech: pavel-a/usb-relay-hid, labgrid and u1f35c/usb-relay-firmware agree.
// LCUS: darrylb123/usbrelay and labgrid agree; what the board answers is unknown. Ucreatefun: usbrelay alone.
import { RelayError } from "./errors.js";
import { ID_BYTES } from "./names.js";

/** From 1. */
export type RelayChannel = number | "all";

export const REPORT_BYTES = 8;

const report = (...bytes: number[]) => Uint8Array.from({ length: REPORT_BYTES }, (_, index) => bytes[index] ?? 0);

/** A feature report. */
export function dcttechSwitch(channel: RelayChannel, on: boolean): Uint8Array {
  return channel === "all" ? report(on ? 0xfe : 0xfc) : report(on ? 0xff : 0xfd, channel);
}

/** A feature report. */
export function dcttechRename(id: string): Uint8Array {
  return report(0xfa, ...new TextEncoder().encode(id));
}

export interface DcttechStatus {
  readonly id: string;
  readonly states: boolean[];
}

export function dcttechStatus(data: Uint8Array, channels: number, path: string): DcttechStatus {
  const bits = data[REPORT_BYTES - 1];
  if (bits === undefined)
    throw new RelayError("malformed", `${path}: the board sent ${data.length} bytes instead of ${REPORT_BYTES}`);
  const [id = ""] = String.fromCharCode(...data.subarray(0, ID_BYTES)).split("\0");
  return { id, states: Array.from({ length: channels }, (_, bit) => (bits & (1 << bit)) !== 0) };
}

/** An output report. */
export function ucreatefunSwitch(channel: RelayChannel, on: boolean): Uint8Array {
  return report((on ? 0xf0 : 0) + (channel === "all" ? 9 : channel));
}

/** An output report. No command for all channels is known. */
export function lcusSwitch(channel: number, on: boolean): Uint8Array {
  return Uint8Array.of(0xa0, channel, Number(on), 0xa0 + channel + Number(on));
}
