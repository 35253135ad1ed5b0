// Register 0xB2: Solaar, OpenLogi and libratbag. Event 0x4A: Solaar and OpenLogi; its errors 4 and 5 are from the
// tracker of Logitech's cpg-docs.
import { DIRECT_INDEX, type Message, parseLinkNotice } from "../message.js";
import type { Registers } from "../registers.js";
import { type Attempt, GRACE_MS, type Outcome, outcomeOfError, refusalOf, stop } from "./attempt.js";
import type { Pairing } from "./families.js";
import type { PairingFailure } from "./pairing.js";

const LOCK = 0xb2;
const Action = { open: 1, close: 2, unpair: 3 } as const;
const REASONS: Record<number, PairingFailure> = {
  2: "unsupported-device",
  3: "full",
  4: "used-up",
  5: "device-used-up",
  6: "interrupted",
};
/** A connection this close to the closing of the lock is taken as its cause. */
const SAME_MOMENT_MS = 1000;

export function parseLockNotice(message: Message): { open: boolean; error: number } | undefined {
  if (message.error || message.deviceIndex !== DIRECT_INDEX || message.subId !== 0x4a) return undefined;
  return { open: (message.address & 1) !== 0, error: message.payload.u8(0) };
}

export function unpairByLock(registers: Registers, slot: number): Promise<unknown> {
  return registers.write(LOCK, [Action.unpair, slot]);
}

/** Unifying, Nano and Lightspeed: the receiver takes the first device that asks while its lock is open. */
export async function pairByLock(attempt: Attempt, known: readonly Pairing[]): Promise<Outcome> {
  const { registers, notices, timeoutSeconds } = attempt;
  let mayBeOpen = true;
  let newSlot: number | undefined;
  /** A known device that connects has usually just woken, but may have been paired anew, or be a like one. */
  let lastKnown: { slot: number; atMs: number } | undefined;

  function noteLink(message: Message): void {
    const [notice, slot] = [parseLinkNotice(message), message.deviceIndex];
    if (notice?.type !== "link") return;
    if (!known.some((one) => one.slot === slot && one.productId === notice.productId)) newSlot = slot;
    else if (notice.up) lastKnown = { slot, atMs: notices.now() };
  }

  async function afterClosing(): Promise<Outcome> {
    const closedAtMs = notices.now();
    const recent = () => (lastKnown && lastKnown.atMs >= closedAtMs - SAME_MOMENT_MS ? lastKnown.slot : undefined);
    while (newSlot === undefined) {
      const message = await notices.next(closedAtMs + SAME_MOMENT_MS);
      if (typeof message === "string") break;
      noteLink(message);
    }
    const slot = newSlot ?? recent();
    return slot === undefined ? { status: "failed", reason: "closed" } : { status: "paired", slot };
  }

  async function watch(): Promise<Outcome> {
    const deadlineMs = notices.now() + timeoutSeconds * 1000 + GRACE_MS;
    for (let opened = false; ; ) {
      const message = await notices.next(deadlineMs);
      if (typeof message === "string") return { status: message };
      noteLink(message);
      const lock = parseLockNotice(message);
      if (!lock) continue;
      opened ||= lock.open;
      // A closing from before our request is not its answer.
      if (!lock.error && (lock.open || (!opened && newSlot === undefined))) continue;
      mayBeOpen = lock.open;
      return lock.error ? outcomeOfError(lock.error, REASONS) : afterClosing();
    }
  }

  try {
    const refusal = await refusalOf(registers.write(LOCK, [Action.open, 0, timeoutSeconds]));
    mayBeOpen = !refusal;
    if (refusal) return refusal;
    attempt.onProgress?.({ type: "searching", seconds: timeoutSeconds });
    return await watch();
  } finally {
    if (mayBeOpen) await stop(() => registers.write(LOCK, [Action.close]));
  }
}
