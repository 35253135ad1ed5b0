// The layout is from mgrundkoetter/hygrolog's captures of one RC-4H Pro with firmware 1.4. pasccom/python-elitech
// builds the same requests, but for the statistics.
import { type Framing, replyFrame, viewOf, withChecksum } from "../bytes.js";
import { LoggerError } from "../errors.js";
import type { Request } from "../link.js";

export const ELITECH_FRAMING: Framing = { magic: [0x33, 0xcc], minBytes: 12, lengthOf: (header) => header[3] ?? 0 };

/** Each is a command and its sub-command. */
export const COMMANDS = { points: 0x0100, parameters: 0x0300, write: 0x0400, statistics: 0x0500, commit: 0xc002 };

const OUT_OF_RANGE = 0xe3;

export const commandOf = (frame: Uint8Array): number => viewOf(frame).getUint16(4);
export const payloadOf = (frame: Uint8Array): Uint8Array => frame.subarray(11, -1);

/** `content` is the amount to read, or the bytes to write. */
export function request(operation: string, command: number, address: number, content: number | Uint8Array): Request {
  const [amount, payload] = typeof content === "number" ? [content, []] : [content.length, content];
  const header = [payload.length + 12, command >> 8, command & 0xff, 0, address >> 8, address & 0xff, 0, amount];
  return {
    operation,
    frame: withChecksum([...ELITECH_FRAMING.magic, 0, ...header, ...payload]),
    kind: `${command}/${address}`,
    writes: command === COMMANDS.commit,
    // A commit takes up to 1.3 s.
    minTimeoutMs: command === COMMANDS.commit ? 5000 : undefined,
    match(report) {
      const frame = replyFrame(ELITECH_FRAMING, report, operation);
      const [answers, at] = [commandOf(frame), viewOf(frame).getUint16(7)];
      if (answers === COMMANDS.parameters && at === 0 && frame.length === 13 && frame[11] === OUT_OF_RANGE) {
        throw new LoggerError("refused", `The logger refused ${operation} at ${address}`, { status: OUT_OF_RANGE });
      }
      return answers === command && at === address ? frame : undefined;
    },
  };
}
