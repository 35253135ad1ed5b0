import { constants } from "node:os";
import { getSystemErrorName } from "node:util";
import { ioError } from "../errors.js";
import { type Calls, fixedWords, LONG_WORDS } from "./calls.js";

const POLLIN = 1;
const CLOCK_MONOTONIC = 1;
const NULL = 0n;

interface Watch {
  readonly fd: number;
  readonly onReadable: () => void;
}

/** Blocks its thread until a descriptor can be read or a deadline has come. Times travel in fields, unallocated. */
export class Poller {
  /** On the monotonic clock, as of the last `readClock`. */
  nowUs = 0.5;
  /** When `wait` gives up. */
  deadlineUs: number = Number.POSITIVE_INFINITY;
  /** Called as `wait` wakes, before any descriptor is served. */
  onWake: (() => void) | undefined;
  readonly #calls: Calls;
  readonly #timespec = fixedWords(2 * LONG_WORDS);
  readonly #timespecAddress: bigint;
  #watches: readonly Watch[] = [];
  /** `struct pollfd`: s32 fd, s16 events, s16 returned events. */
  #fds = fixedWords(0);
  #fdsAddress = NULL;

  constructor(calls: Calls) {
    this.#calls = calls;
    this.#timespecAddress = calls.addressOf(this.#timespec);
  }

  /** Also calls back when the device is gone. Later watches are served first. */
  watch(fd: number, onReadable: () => void): void {
    this.#use([{ fd, onReadable }, ...this.#watches]);
  }

  unwatch(fd: number): void {
    this.#use(this.#watches.filter((watch) => watch.fd !== fd));
  }

  readClock(): void {
    this.#calls.clockGettime(CLOCK_MONOTONIC, this.#timespecAddress);
    this.nowUs = (this.#timespec[0] as number) * 1e6 + (this.#timespec[LONG_WORDS] as number) / 1000;
  }

  wait(): void {
    const watches = this.#watches;
    const fds = this.#fds;
    const hasDeadline = this.deadlineUs !== Number.POSITIVE_INFINITY;
    if (hasDeadline) this.#setTimeout();
    if (this.#calls.ppoll(this.#fdsAddress, watches.length, hasDeadline ? this.#timespecAddress : NULL, 0) < 0) {
      const errno = this.#calls.errno();
      if (errno === constants.errno.EINTR) return;
      throw ioError("/dev/input", "wait for input", getSystemErrorName(-errno));
    }
    this.onWake?.();
    // If a callback changes the watches, the rest are found again by the next wait.
    for (let index = 0; index < watches.length && watches === this.#watches; index++)
      if ((fds[index * 2 + 1] as number) >>> 16 !== 0) (watches[index] as Watch).onReadable();
  }

  #setTimeout(): void {
    this.readClock();
    const leftUs = Math.max(0, Math.ceil(this.deadlineUs - this.nowUs));
    const seconds = Math.floor(leftUs / 1e6);
    this.#timespec[0] = seconds;
    this.#timespec[LONG_WORDS] = (leftUs - seconds * 1e6) * 1000;
  }

  #use(watches: readonly Watch[]): void {
    this.#watches = watches;
    this.#fds = fixedWords(watches.length * 2 + 2);
    this.#fds.set(watches.flatMap(({ fd }) => [fd, POLLIN]));
    this.#fdsAddress = this.#calls.addressOf(this.#fds);
  }
}
