import { existsSync } from "node:fs";
import { extname, resolve } from "node:path";
import {
  type Download,
  type DownloadOptions,
  formatOffset,
  type Logger,
  type Recording,
  readRecording,
  toCsv,
  toJson,
  toSvg,
} from "@hidkit/logger";
import { note } from "../output.js";
import { saveDurably } from "../profiles/files.js";
import { type LoggerOptions, UsageError } from "./options.js";
import { progressBar } from "./progress.js";
import { type Session, withLogger } from "./session.js";

const FORMATS = { csv: toCsv, json: toJson, svg: toSvg };
type Format = keyof typeof FORMATS;

interface RecordsOptions extends LoggerOptions {
  readonly output?: readonly string[];
  readonly format?: Format;
  readonly limit?: number;
}

export interface Target {
  /** Absent for stdout. */
  readonly file?: string;
  readonly format: Format;
}

/** Checked before the download, which can take minutes. */
export function fileTarget(file: string, options: RecordsOptions): Target {
  const extension = extname(file).slice(1).toLowerCase();
  const format = options.format ?? (Object.hasOwn(FORMATS, extension) ? (extension as Format) : undefined);
  if (!format) throw new UsageError(`${file}: the name must end in .csv, .json or .svg`);
  if (!options.force && existsSync(file)) throw new Error(`${file} exists; give another name, or add --force`);
  return { file, format };
}

/** Shows the progress, lets Ctrl-C end it early, and says what is missing. */
export async function download<D extends Download>(
  logger: Logger,
  start: (options: DownloadOptions) => Promise<D>,
): Promise<D> {
  if (!logger.capabilities.recordsConfirmed) {
    note("note: this model's record download is unconfirmed on real hardware; compare it with the logger's own report");
  }
  const bar = progressBar(process.stderr);
  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  process.once("SIGINT", interrupt);
  const result = await start({ signal: interruption.signal, onProgress: bar.update }).finally(() => {
    process.off("SIGINT", interrupt);
    bar.clear();
  });
  const { records, expected, problem, caveat } = result;
  if (caveat) note(`warning: ${caveat}`);
  const count = records.length < expected ? `${records.length} of ${expected} records arrived. ` : "";
  if (problem) note(`warning: short download: ${count}${problem.message}.`);
  return result;
}

function store(recording: Recording, { file, format }: Target, force: boolean | undefined): void {
  const text = FORMATS[format](recording);
  if (file === undefined) return void process.stdout.write(text);
  // With --force, a part must not take the place of what may be the whole.
  const spared = recording.problem && force && existsSync(file);
  const name = spared ? `${file.slice(0, file.length - extname(file).length)}.partial${extname(file)}` : file;
  saveDurably(name, text, { replace: force });
  note(`Saved ${recording.records.length} records to ${name}${spared ? `; ${file} is as it was` : ""}`);
}

/** Keeps what arrived, and says whether that was all. */
export async function saveRecords(session: Session, targets: readonly Target[], limit?: number): Promise<boolean> {
  const { logger, zone, options } = session;
  const recording = await download(logger, (controls) => readRecording(logger, zone, { ...controls, limit }));
  if (recording.problem && recording.records.length === 0) return false;
  const { clockOffsetMinutes } = recording.timeline;
  if (clockOffsetMinutes !== zone.offsetAt(Date.now())) {
    note(`note: the logger's clock was taken to run at UTC${formatOffset(clockOffsetMinutes)}; --tz can say otherwise`);
  }
  for (const target of targets) store(recording, target, options.force);
  return !recording.problem;
}

export function records(options: RecordsOptions): Promise<boolean> {
  const { output = ["-"], format = options.json ? "json" : "csv", limit } = options;
  const files = new Map(output.map((file) => [resolve(file), file]));
  const targets = [...files.values()].map((file) => (file === "-" ? { format } : fileTarget(file, options)));
  return withLogger(options, (session) => saveRecords(session, targets, limit));
}
