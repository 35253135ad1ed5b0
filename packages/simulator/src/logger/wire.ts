import { Emitter, type HidDeviceInfo } from "@hidkit/hid-transport";
import { fit } from "../bytes.js";
import type { GadgetParts, GadgetPlace } from "../gadget.js";

/** What happens to one report from a logger. A delay also holds up those behind it, as in a busy device. */
export type LoggerFault =
  | { readonly type: "none" | "drop" | "duplicate" }
  | { readonly type: "delay"; readonly ms: number }
  | { readonly type: "truncate"; readonly length: number }
  | { readonly type: "corrupt"; readonly offset: number };

export interface LoggerParts<State extends object = object> extends GadgetParts<State> {
  /** Each report that the logger sends uses up the first. */
  readonly faults: LoggerFault[];
  /** Every report that it was sent. */
  readonly received: Uint8Array[];
}

export interface Firmware {
  /** The reports that answer a request. */
  answer(request: Uint8Array): number[][];
  /** How long it takes to start answering. */
  busyMs?(request: Uint8Array): number;
}

const REPORT_BYTES = 64;
/** As on full-speed USB. Any faster, and a download overruns the kernel's queue of 64 reports. */
const REPORT_GAP_MS = 1;
// Assumed, as no real one has been published: a vendor page, with 64 unnumbered bytes each way.
const DESCRIPTOR = Uint8Array.from(
  "06 00 ff 09 01 a1 01 15 00 26 ff 00 75 08 95 40 09 01 81 02 09 01 91 02 c0".split(" "),
  (byte) => Number.parseInt(byte, 16),
);

export const checksum = (bytes: Iterable<number>): number => [...bytes].reduce((sum, byte) => sum + byte, 0) % 256;

/** Unix seconds, moving with the simulation's clock. */
export function worldTime({ clock }: GadgetPlace): () => number {
  const originMs = Date.now() - clock.now();
  return () => Math.floor((originMs + clock.now()) / 1000);
}

/** The seconds that this computer's zone was ahead of UTC at that time, for a logger that was set then. */
export const hostOffsetS = (time: number): number => 0 - new Date(time * 1000).getTimezoneOffset() * 60;

function damage(report: Uint8Array, fault: LoggerFault | undefined): Uint8Array[] {
  if (fault?.type === "drop") return [];
  if (fault?.type === "duplicate") return [report, report];
  if (fault?.type === "truncate") return [report.slice(0, fault.length)];
  return [fault?.type === "corrupt" ? report.map((byte, index) => (index === fault.offset ? byte ^ 4 : byte)) : report];
}

export function loggerParts<State extends object>(
  { path, clock }: GadgetPlace,
  identity: Pick<HidDeviceInfo, "productId" | "manufacturer" | "product">,
  state: State,
  firmware: Firmware,
): LoggerParts<State> {
  const input = new Emitter<[number, Uint8Array]>();
  const [faults, received]: [LoggerFault[], Uint8Array[]] = [[], []];
  /** Reports, and pauses in milliseconds. */
  const outbox: (Uint8Array | number)[] = [];
  let cancelPause: (() => void) | undefined;

  function flush(): void {
    cancelPause = undefined;
    for (let sent = 0; outbox.length > 0; sent++) {
      const next = sent === 0 ? outbox.shift() : REPORT_GAP_MS;
      if (typeof next === "number") {
        cancelPause = clock.after(next, flush);
        return;
      }
      if (next) input.emit(0, next);
    }
  }

  function receiveOutput(_: number, request: Uint8Array): void {
    received.push(request.slice());
    const busyMs = firmware.busyMs?.(request);
    if (busyMs) outbox.push(busyMs);
    for (const reply of firmware.answer(request)) {
      const fault = faults.shift();
      if (fault?.type === "delay") outbox.push(fault.ms);
      outbox.push(...damage(Uint8Array.from(fit(reply, REPORT_BYTES)), fault));
    }
    if (!cancelPause) flush();
  }

  const info = { ...identity, vendorId: 0x246c, bus: "usb", interfaceNumber: 0, path } as const;
  return {
    nodes: [{ info, descriptor: DESCRIPTOR, onInput: (listener) => input.on(listener), receiveOutput }],
    state,
    faults,
    received,
    losePower() {
      cancelPause?.();
      cancelPause = undefined;
      outbox.length = 0;
    },
  };
}
