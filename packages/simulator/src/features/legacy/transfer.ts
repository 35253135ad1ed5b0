// Behaviour: cvuchener's notes on the G500. They list no status for a refused packet, so these two are arbitrary.
import type { HidppRequest, Message } from "../../requests.js";
import type { DeviceState } from "../../state.js";
import { Error10, refuse } from "../feature.js";
import { erase, isWritable, peek, poke } from "./pages.js";

const Status = { accepted: 1, outOfSequence: 2, badAddress: 3 } as const;
const HEADER_LENGTH = 9;

/** Register 0xA0. */
export function operateOnMemory(state: DeviceState, params: readonly number[]): void {
  const [operation, , fromPage = 0, fromWord = 0, , , page = 0, word = 0, , , high = 0, low = 0] = params;
  if (operation === 2) erase(state, page);
  else if (operation === 3) poke(state, page, 2 * word, peek(state, fromPage, 2 * fromWord, high * 256 + low));
  else refuse(Error10.invalidValue);
}

function store(state: DeviceState, isFirst: boolean, sequence: number, params: readonly number[]): number {
  const { transfer } = state.legacy;
  if (sequence !== transfer.sequence || (!isFirst && transfer.left === 0)) return Status.outOfSequence;
  if (isFirst) {
    const [, page = 0, word = 0, , , high = 0, low = 0] = params;
    if (!isWritable(page, 2 * word, high * 256 + low)) return Status.badAddress;
    Object.assign(transfer, { page, at: 2 * word, left: high * 256 + low });
  }
  const data = params.slice(isFirst ? HEADER_LENGTH : 0).slice(0, transfer.left);
  poke(state, transfer.page, transfer.at, data);
  transfer.at += data.length;
  transfer.left -= data.length;
  transfer.sequence = (sequence + 1) & 0xff;
  return Status.accepted;
}

/** Sub-ids 0x90 to 0x93. Bit 0 marks a continuation, and bit 1 asks for an acknowledgement. */
export function receivePacket(
  state: DeviceState,
  { featureIndex, address, params }: HidppRequest,
): Message | undefined {
  const status = store(state, !(featureIndex & 1), address, params);
  if (!(featureIndex & 2)) return undefined;
  return { long: false, body: [0x50, status, status === Status.accepted ? address : 0] };
}
