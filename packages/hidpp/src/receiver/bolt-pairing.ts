// Registers 0xC0 and 0xC1, and events 0x4D, 0x4F, 0x53 and 0x54: Solaar and OpenLogi. fwupd's recording shows the
// same authentication and entropy in the records of a mouse and a keyboard.
import { HidppError } from "../errors.js";
import { DIRECT_INDEX, type Message } from "../message.js";
import type { Registers } from "../registers.js";
import { type Attempt, GRACE_MS, type Outcome, outcomeOfError, refusalOf, stop } from "./attempt.js";
import { countedText, pairedKind } from "./families.js";
import type { PairingCandidate, PairingProgress } from "./pairing.js";

const DISCOVERY = 0xc0;
const PAIRING = 0xc1;
const Action = { start: 1, cancel: 2, unpair: 3 } as const;
const Notice = { passkey: 0x4d, discovered: 0x4f, discoveryStatus: 0x53, pairingStatus: 0x54 } as const;
const Status = { started: 0, paired: 2 } as const;
const LONG_PARAMS = 16;
const MAX_DISCOVERY_SECONDS = 60;
/** The receiver may give up sooner. */
const PASSKEY_SECONDS = 60;
const TYPED_PASSKEY = 0x01;
const KEYBOARD_ENTROPY = 20;
const CLICKS = 10;

interface Found extends PairingCandidate {
  readonly address: readonly number[];
  readonly authentication: number;
}

const is = (subId: number, message: Message) =>
  !message.error && message.deviceIndex === DIRECT_INDEX && message.subId === subId;

/** The slot that a notice reports as newly paired. */
export function boltPairedSlot(message: Message): number | undefined {
  const { address, payload } = message;
  const paired = is(Notice.pairingStatus, message) && address === Status.paired && payload.u8(0) === 0;
  return (paired && payload.bytes[7]) || undefined;
}

export function unpairBolt(registers: Registers, slot: number): Promise<unknown> {
  return registers.writeLong(PAIRING, [Action.unpair, slot]);
}

/** Joins a device's details and name by their counter. They may come in any order, among those of other devices. */
function discoveryJoiner(): (message: Message) => Found | undefined {
  const parts = new Map<number, { details?: Omit<Found, "name">; name?: string }>();
  return (message) => {
    const { address, payload } = message;
    if (!is(Notice.discovered, message) || payload.bytes.length < LONG_PARAMS || payload.u8(1) > 1) return undefined;
    const counter = address | (payload.u8(0) << 8);
    const entry = parts.get(counter) ?? {};
    parts.set(counter, entry);
    if (payload.u8(1) === 1) entry.name = countedText(payload, 2) ?? "";
    else {
      entry.details = {
        kind: pairedKind(payload.u8(3)),
        productId: payload.u16LittleEndian(4),
        address: [...payload.slice(6, 6)],
        authentication: payload.u8(14),
      };
    }
    if (!entry.details || entry.name === undefined) return undefined;
    parts.delete(counter);
    return { ...entry.details, name: entry.name };
  };
}

function passkeyIn({ payload }: Message, { authentication }: Found): PairingProgress {
  const digits = payload.text(0, 6);
  if (!/^\d+$/.test(digits)) throw new HidppError("malformed", "The receiver sent a passkey that is not a number");
  const passkey = { type: "passkey", seconds: PASSKEY_SECONDS, digits } as const;
  if (authentication & TYPED_PASSKEY) return passkey;
  const click = (_: unknown, index: number) => ((Number(digits) >> (CLICKS - 1 - index)) & 1 ? "right" : "left");
  return { ...passkey, clicks: Array.from({ length: CLICKS }, click) };
}

const candidateOf = ({ name, kind, productId }: Found): PairingCandidate => ({ name, kind, productId });

/** Bolt: the receiver reports the devices that ask, is told which to take, and has it prove itself by a passkey. */
export async function pairBolt(attempt: Attempt): Promise<Outcome> {
  const { registers, notices, timeoutSeconds } = attempt;
  const running = { discovery: false, pairing: false };
  const join = discoveryJoiner();

  async function start(step: keyof typeof running, request: Promise<unknown>): Promise<Outcome | undefined> {
    running[step] = true;
    const refusal = await refusalOf(request);
    running[step] = !refusal;
    return refusal;
  }

  async function search(seconds: number): Promise<Found | Outcome> {
    const deadlineMs = notices.now() + seconds * 1000 + GRACE_MS;
    for (let started = false; ; ) {
      const message = await notices.next(deadlineMs);
      if (typeof message === "string") return { status: message };
      const found = join(message);
      if (found && (attempt.accept?.(candidateOf(found)) ?? true)) return found;
      if (!is(Notice.discoveryStatus, message)) continue;
      const [ended, error] = [message.address !== Status.started, message.payload.u8(0)];
      started ||= !ended;
      if (!error && !(started && ended)) continue;
      running.discovery = !ended;
      return error ? outcomeOfError(error, {}) : { status: "failed", reason: "closed" };
    }
  }

  async function discover(): Promise<Found | Outcome> {
    for (let left = timeoutSeconds; left > 0; left -= MAX_DISCOVERY_SECONDS) {
      const seconds = Math.min(left, MAX_DISCOVERY_SECONDS);
      const refusal = await start("discovery", registers.write(DISCOVERY, [seconds, Action.start]));
      if (refusal) return refusal;
      if (left === timeoutSeconds) attempt.onProgress?.({ type: "searching", seconds: left });
      const result = await search(seconds);
      if (!("status" in result) || result.status !== "timeout") return result;
    }
    return { status: "timeout" };
  }

  async function verify(found: Found): Promise<Outcome> {
    attempt.onProgress?.({ type: "found", candidate: candidateOf(found) });
    if (attempt.signal?.aborted) return { status: "cancelled" };
    const entropy = found.kind === "keyboard" ? KEYBOARD_ENTROPY : CLICKS;
    const params = [Action.start, 0, ...found.address, found.authentication, entropy];
    const refusal = await start("pairing", registers.writeLong(PAIRING, params));
    if (refusal) return refusal;
    const deadlineMs = notices.now() + PASSKEY_SECONDS * 1000 + GRACE_MS;
    for (;;) {
      const message = await notices.next(deadlineMs);
      if (typeof message === "string") return { status: message };
      if (is(Notice.discoveryStatus, message)) running.discovery = message.address === Status.started;
      if (is(Notice.passkey, message)) {
        const passkey = passkeyIn(message, found);
        attempt.onProgress?.(passkey);
      }
      if (!is(Notice.pairingStatus, message)) continue;
      running.pairing = message.address === Status.started;
      const [error, slot] = [message.payload.u8(0), boltPairedSlot(message)];
      if (error) return outcomeOfError(error, { 2: "not-verified" });
      if (!running.pairing) return slot ? { status: "paired", slot } : { status: "failed", reason: "closed" };
    }
  }

  try {
    const found = await discover();
    return "status" in found ? found : await verify(found);
  } finally {
    if (running.pairing) await stop(() => registers.writeLong(PAIRING, [Action.cancel]));
    if (running.discovery) await stop(() => registers.write(DISCOVERY, [0, Action.cancel]));
  }
}
