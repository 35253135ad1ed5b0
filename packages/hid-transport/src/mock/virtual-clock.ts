import type { Clock } from "../clock.js";
import type { Unsubscribe } from "../types.js";

const MAX_TIMERS_PER_RUN = 100_000;

/** A task runs only when no promise callback is left. Browsers lack `setImmediate`, and slow `setTimeout` down. */
function nextTask(): Promise<void> {
  const host = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resolve) => {
    if (host.setImmediate) return void host.setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(undefined);
  });
}

/** Time that moves only when told to. Starts at 0. */
export class VirtualClock implements Clock {
  #nowMs = 0;
  /** By due time, and then by age. */
  readonly #timers: { dueMs: number; callback: () => void }[] = [];

  get pendingTimers(): number {
    return this.#timers.length;
  }

  now(): number {
    return this.#nowMs;
  }

  after(delayMs: number, callback: () => void): Unsubscribe {
    const timer = { dueMs: this.#nowMs + Math.max(delayMs || 0, 0), callback };
    this.#timers.splice(this.#timers.findLastIndex((other) => other.dueMs <= timer.dueMs) + 1, 0, timer);
    return () => {
      const index = this.#timers.indexOf(timer);
      if (index >= 0) this.#timers.splice(index, 1);
    };
  }

  /** Lets every pending promise chain run, without moving time. */
  settle(): Promise<void> {
    return nextTask();
  }

  advance(ms: number): Promise<void> {
    return this.advanceTo(this.#nowMs + ms);
  }

  /** Fires the timers that are due by then, in order, and settles between them. */
  async advanceTo(ms: number): Promise<void> {
    await this.settle();
    while (this.#fireNext(ms)) await this.settle();
    if (ms > this.#nowMs) this.#nowMs = ms;
  }

  /** Advances time until the promise settles. It must wait on this clock alone, not on real I/O. */
  async run<T>(promise: Promise<T>): Promise<T> {
    let settled = false;
    const markSettled = () => {
      settled = true;
    };
    promise.then(markSettled, markSettled);
    for (let fired = 0; fired < MAX_TIMERS_PER_RUN; fired++) {
      await this.settle();
      if (settled) return promise;
      if (!this.#fireNext(Infinity)) throw new Error("The promise is pending, and no timer is left to settle it");
    }
    throw new Error(`The promise is still pending after ${MAX_TIMERS_PER_RUN} timers`);
  }

  #fireNext(untilMs: number): boolean {
    const timer = this.#timers[0];
    if (!timer || !(timer.dueMs <= untilMs)) return false;
    this.#timers.shift();
    this.#nowMs = Math.max(this.#nowMs, timer.dueMs);
    timer.callback();
    return true;
  }
}
