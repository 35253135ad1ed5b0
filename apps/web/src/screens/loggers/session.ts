import {
  type Alarms,
  type Configuration,
  createTimeline,
  type DeviceSeconds,
  type Information,
  type Logger,
  parseTimeZone,
  type Statistics,
  type Timeline,
  type TimeZone,
} from "@hidkit/logger";
import { type Signal, signal } from "@preact/signals";
import { messageOf } from "../../state/errors.js";
import { Records } from "./records.js";

export interface ClockReading {
  readonly clock: DeviceSeconds;
  readonly nowMs: number;
}

/** Each is read by itself, so that a request which a logger does not answer hides nothing else. */
export type Part<T> = Signal<{ readonly value?: T; readonly error?: string }>;

export type WriteKind = "configuration" | "clock" | "reset";

export interface Outcome {
  readonly kind: WriteKind;
  readonly tone: "info" | "success" | "error";
  readonly text: string;
}

const DONE: Record<WriteKind, string> = {
  configuration: "Written, and read back.",
  clock: "The clock is set.",
  reset: "The records are erased.",
};

async function fill<T>(part: Part<T>, read: () => Promise<T>): Promise<void> {
  part.value = await read().then(
    (value) => ({ value }),
    (cause) => ({ error: messageOf(cause) }),
  );
}

/** What the page knows of one logger. It outlives the screen, so that leaving breaks off nothing. */
export class Session {
  readonly information: Part<Information> = signal({});
  readonly configuration: Part<Configuration> = signal({});
  readonly clock: Part<ClockReading> = signal({});
  readonly statistics: Part<Statistics> = signal({});
  readonly alarms: Part<Alarms> = signal({});
  readonly zone: Signal<TimeZone> = signal(parseTimeZone("local"));
  /** Of the last write, or the one under way. */
  readonly outcome: Signal<Outcome | undefined> = signal();
  readonly records: Records;

  constructor(readonly logger: Logger) {
    this.records = new Records(logger, this.zone);
  }

  get timeline(): Timeline {
    const { startTime } = this.information.value.value ?? {};
    return createTimeline(this.zone.value, { nowMs: Date.now(), ...this.clock.value.value, startTime });
  }

  async refresh(): Promise<void> {
    const { logger } = this;
    await fill(this.configuration, () => logger.readConfiguration());
    await fill(this.clock, async () => ({ clock: await logger.readClock(), nowMs: Date.now() }));
    await fill(this.information, () => logger.readInformation());
    await fill(this.statistics, () => logger.readStatistics());
    if (logger.capabilities.alarms) await fill(this.alarms, () => logger.readAlarms());
  }

  /** Resolves with whether it succeeded, once the logger has been read again. */
  async write(kind: WriteKind, job: () => Promise<unknown>): Promise<boolean> {
    // A write can take several reports, so the browser asks before it closes the page.
    const hold = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", hold);
    this.outcome.value = { kind, tone: "info", text: "Writing. Keep the logger plugged in…" };
    const failure = await job().then(() => undefined, messageOf);
    removeEventListener("beforeunload", hold);
    await this.refresh();
    const isDone = failure === undefined;
    // An Elitech stops recording with every write, which nobody should find out at the end of a trip.
    const isWaiting = this.information.value.value?.state === "waiting";
    const text = `${DONE[kind]}${isWaiting ? " The logger is not recording now: it waits for its start." : ""}`;
    this.outcome.value = { kind, tone: isDone ? "success" : "error", text: failure ?? text };
    return isDone;
  }
}

/** Also of loggers that were unplugged, whose downloaded records may be the only copy. */
export const sessions: Map<Logger, Session> = new Map();

export function sessionOf(logger: Logger): Session {
  const session = sessions.get(logger) ?? new Session(logger);
  sessions.set(logger, session);
  return session;
}
