import type { Unsubscribe } from "@hidkit/hid-transport";
import type { Channel } from "../channel.js";
import { HidppError, hasCode } from "../errors.js";
import type { Message } from "../message.js";
import type { Registers } from "../registers.js";
import type { PairingFailure, PairingOptions, PairingResult } from "./pairing.js";

/** How a way of pairing ends, before the slot's record has been read. */
export type Outcome =
  Exclude<PairingResult, { status: "paired" }> | { readonly status: "paired"; readonly slot: number };

export interface Attempt extends PairingOptions {
  readonly timeoutSeconds: number;
  readonly registers: Registers;
  readonly notices: Notices;
}

/** The receiver's own timeout should come first; ours is for one that stays silent. */
export const GRACE_MS = 2000;
const TIMED_OUT = 1;
const TOO_MANY_DEVICES = 5;

/** For the error byte of an event. */
export function outcomeOfError(number: number, reasons: Readonly<Record<number, PairingFailure>>): Outcome {
  if (number === TIMED_OUT) return { status: "timeout" };
  return { status: "failed", reason: reasons[number] ?? "unknown", number };
}

/** Resolves with the failure if the receiver turns the request down. */
export async function refusalOf(request: Promise<unknown>): Promise<Outcome | undefined> {
  try {
    await request;
    return undefined;
  } catch (error) {
    if (!(error instanceof HidppError) || !error.reply) throw error;
    const { number } = error.reply;
    return { status: "failed", reason: number === TOO_MANY_DEVICES ? "full" : "refused", number };
  }
}

/** A receiver refuses to stop what has just ended, and one that is gone has stopped. Silence is asked once more. */
export async function stop(request: () => Promise<unknown>): Promise<void> {
  await request()
    .catch((error) => hasCode(error, "timeout", "busy", "io") && request())
    .catch(() => {});
}

/** Queues a receiver's notices from the moment it is made, since they can come before the reply to their cause. */
export class Notices {
  readonly #channel: Channel;
  readonly #signal: AbortSignal | undefined;
  readonly #queue: Message[] = [];
  readonly #stop: Unsubscribe;
  #ended: HidppError | undefined;
  #wake = () => {};
  readonly #onAbort = () => this.#wake();

  constructor(channel: Channel, signal?: AbortSignal) {
    this.#channel = channel;
    this.#signal = signal;
    signal?.addEventListener("abort", this.#onAbort);
    this.#stop = channel.onMessage((message) => {
      if (message.error || message.subId < 0x40 || message.subId >= 0x80) return;
      this.#queue.push(message);
      this.#wake();
    });
    void channel.closed.then((reason) => {
      this.#ended = new HidppError(reason, `${channel.info.path} was ${reason}`);
      this.#wake();
    });
  }

  now(): number {
    return this.#channel.clock.now();
  }

  /** What has arrived comes before a cancel or a timeout, so that a pairing that was made is never missed. */
  async next(deadlineMs: number): Promise<Message | "timeout" | "cancelled"> {
    for (let due = false; ; ) {
      const message = this.#queue.shift();
      if (message) return message;
      if (this.#signal?.aborted) return "cancelled";
      if (this.#ended) throw this.#ended;
      if (due) return "timeout";
      let cancelTimer: Unsubscribe | undefined;
      due = await new Promise<boolean>((resolve) => {
        this.#wake = () => resolve(false);
        cancelTimer = this.#channel.clock.after(Math.max(deadlineMs - this.now(), 0), () => resolve(true));
      });
      cancelTimer?.();
    }
  }

  close(): void {
    this.#stop();
    this.#signal?.removeEventListener("abort", this.#onAbort);
  }
}
