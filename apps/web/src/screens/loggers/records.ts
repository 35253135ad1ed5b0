import {
  type ClockEvidence,
  createTimeline,
  type Logger,
  type Recording,
  readRecording,
  type TimeZone,
  toCsv,
  toJson,
  toSvg,
} from "@hidkit/logger";
import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { download } from "../../state/download.js";
import { messageOf } from "../../state/errors.js";
import { counted, grouped } from "./wording.js";

const FORMATS = {
  csv: { write: toCsv, type: "text/csv" },
  json: { write: toJson, type: "application/json" },
  svg: { write: toSvg, type: "image/svg+xml" },
};
const PROGRESS_STEPS = 200;

export function fileNameOf({ serial, records, problem, timeline }: Recording, format: keyof typeof FORMATS): string {
  const day = records[0] && timeline.format(records[0].time).slice(0, 10);
  const stem = ["logger", serial.replace(/\W/g, ""), day].filter(Boolean).join("-");
  return `${stem}${problem ? ".partial" : ""}.${format}`;
}

export function saveAs(recording: Recording, format: keyof typeof FORMATS): void {
  download(fileNameOf(recording, format), FORMATS[format].write(recording), FORMATS[format].type);
}

export function shortfallOf({ records, expected, problem }: Recording): string | undefined {
  return problem && `Only ${grouped(records.length)} of ${counted(expected, "record")} arrived. ${problem.message}.`;
}

/** A logger's records, as downloaded to the page. */
export class Records {
  /** Only during a download. */
  readonly progress: Signal<{ readonly received: number; readonly expected?: number } | undefined> = signal();
  /** Why the last download left `recording` as it was. */
  readonly error: Signal<string | undefined> = signal();
  /** In the zone that is chosen now. */
  readonly recording: ReadonlySignal<Recording | undefined>;
  readonly #held: Signal<{ recording: Recording; evidence: ClockEvidence } | undefined> = signal();
  #running: { readonly done: Promise<Recording | undefined>; readonly stop: AbortController } | undefined;

  constructor(
    private readonly logger: Logger,
    private readonly zone: ReadonlySignal<TimeZone>,
  ) {
    this.recording = computed(() => {
      const held = this.#held.value;
      return held && { ...held.recording, timeline: createTimeline(zone.value, held.evidence) };
    });
  }

  /** Joins a download that is under way. Resolves with nothing if it failed before the records. */
  fetch(): Promise<Recording | undefined> {
    if (!this.#running) {
      const stop = new AbortController();
      this.#running = { stop, done: this.#fetch(stop.signal) };
    }
    return this.#running.done;
  }

  stop(): void {
    this.#running?.stop.abort();
  }

  discard(): void {
    this.#held.value = undefined;
  }

  async #fetch(signal: AbortSignal): Promise<Recording | undefined> {
    [this.progress.value, this.error.value] = [{ received: 0 }, undefined];
    const onProgress = (received: number, expected: number) => {
      const shown = this.progress.value?.received ?? 0;
      if (received - shown >= expected / PROGRESS_STEPS) this.progress.value = { received, expected };
    };
    try {
      // Kept, since the clock may be set before another zone is chosen.
      const [clock, nowMs] = [await this.logger.readClock(), Date.now()];
      const recording = await readRecording(this.logger, this.zone.value, { signal, onProgress });
      const [before, { length }] = [this.#held.value?.recording.records.length ?? 0, recording.records];
      if (length < before && (recording.problem || length === 0)) {
        this.error.value = `${shortfallOf(recording) ?? "The logger holds no records."} The earlier download is kept.`;
      } else this.#held.value = { recording, evidence: { clock, nowMs, startTime: recording.records[0]?.time } };
      return recording;
    } catch (cause) {
      this.error.value = messageOf(cause);
      return undefined;
    } finally {
      [this.#running, this.progress.value] = [undefined, undefined];
    }
  }
}
