// The layout is that of ct-Open-Source/SLOG-Temperature-Logger-Tools, its one source; no capture exists. Only the clock
// and the configuration have been seen to work on a real logger. That a reply repeats the request's command and states
// its own length fits every known reply, but is unconfirmed. Byte 6 of a read's reply is not relied on.
import { type Framing, replyFrame, withChecksum } from "../bytes.js";
import type { Request } from "../link.js";

export const MESAVSS_FRAMING: Framing = {
  magic: [0x55, 0xaa],
  minBytes: 7,
  lengthOf: (header) => (header[5] ?? 0) + 7,
};

export const READ = 0x02;
const WRITES = [0x01, 0x03, 0x08, 0x0a];

function request(operation: string, command: number, payload: Iterable<number>, replyBytes = 8): Request {
  const bytes = [...payload];
  return {
    operation,
    frame: withChecksum([...MESAVSS_FRAMING.magic, 0, command, 0, bytes.length, ...bytes]),
    // No two reads have replies of one size.
    kind: `${command}/${replyBytes}`,
    replyBytes,
    writes: WRITES.includes(command),
    match(report) {
      const frame = replyFrame(MESAVSS_FRAMING, report, operation);
      return frame[3] === command && frame.length === replyBytes ? frame : undefined;
    },
  };
}

export const READ_CLOCK: Request = request("read-time", READ, [1], 12);
export const READ_CONFIGURATION: Request = request("read-params", READ, [2], 22);
export const READ_ALARMS: Request = request("read-alarm", READ, [3], 40);
export const READ_STATISTICS: Request = request("read-stat", READ, [4], 42);
export const READ_RECORDS: Request = request("read-records", READ, [5], 16);
export const READ_INFORMATION: Request = request("read-device-info", READ, [6], 39);
export const RESET: Request = request("reset", 0x08, [0xa5]);
export const SELF_CHECK: Request = request("self-check", 0x0b, [1]);
export const KEY_TEST: Request = { ...request("key-test", 0x0c, [1]), minTimeoutMs: 10_000 };
export const LED_TEST: Request = request("led-test", 0x0d, [1]);

export const setClockRequest = (time: Uint8Array): Request => request("set-time", 0x01, time);
export const configureRequest = (block: Uint8Array): Request => request("write-params", 0x03, block);
export const serialRequest = (serial: Uint8Array): Request => request("write-sn", 0x0a, serial);
