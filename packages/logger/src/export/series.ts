import type { Reading } from "../types.js";
import { valueTicks } from "./axes.js";
import { excessOf, type Limits, limitsOf, type Recording } from "./recording.js";

/** A limit further from the readings than this many times their spread would flatten the curve, and is only named. */
const LIMIT_REACH = 4;
const MIN_SPREAD = 5;

export interface Sample {
  readonly unixMs: number;
  readonly value: number;
  /** It follows a gap, and is not joined to the sample before. */
  readonly detached: boolean;
}

/** What a chart shows of one quantity. */
export interface Series {
  /** Oldest first. */
  readonly samples: readonly Sample[];
  readonly min: number;
  readonly max: number;
  readonly limits: Limits;
  /** How many samples are beyond a limit. */
  readonly outside: number;
  /** Round values, rising, that enclose the samples and the limits near them. */
  readonly scale: readonly number[];
}

/** Nothing if no record holds the quantity. */
export function seriesOf(recording: Recording, quantity: keyof Reading): Series | undefined {
  const records = recording.records.toSorted((a, b) => a.time - b.time);
  // The interval may have been changed since the recording, so the records themselves say what a gap is.
  const stepsS = records.slice(1).map(({ time }, index) => time - (records[index]?.time ?? time));
  const gapS = 1.5 * (stepsS.toSorted((a, b) => a - b)[stepsS.length >> 1] ?? 0);
  const samples = records.flatMap((record, index): Sample[] => {
    const [value, before] = [record[quantity], records[index - 1]];
    const detached = !before || before[quantity] === null || record.time - before.time > gapS;
    return value === null ? [] : [{ unixMs: recording.timeline.unixMs(record.time), value, detached }];
  });
  if (samples.length === 0) return undefined;
  const min = samples.reduce((least, { value }) => Math.min(least, value), Infinity);
  const max = samples.reduce((most, { value }) => Math.max(most, value), -Infinity);
  const limits = limitsOf(recording.configuration, quantity);
  const reach = LIMIT_REACH * Math.max(max - min, MIN_SPREAD);
  const near = [limits.low, limits.high]
    .flatMap((limit) => limit ?? [])
    .filter((limit) => limit >= min - reach && limit <= max + reach);
  const outside = samples.filter(({ value }) => excessOf(value, limits)).length;
  return { samples, min, max, limits, outside, scale: valueTicks(Math.min(min, ...near), Math.max(max, ...near)) };
}

/** Keeps the ends and the extremes of each pixel column, so that a long recording stays small and loses no peak. */
export function thinSamples(samples: readonly Sample[], xOf: (unixMs: number) => number): Sample[] {
  const columns: Sample[][] = [];
  let lastX = Number.NaN;
  for (const sample of samples) {
    const x = Math.floor(xOf(sample.unixMs));
    if (x === lastX && !sample.detached) columns.at(-1)?.push(sample);
    else columns.push([sample]);
    lastX = x;
  }
  return columns.flatMap((column) => {
    const lowest = column.reduce((least, one) => (one.value < least.value ? one : least));
    const highest = column.reduce((most, one) => (one.value >= most.value ? one : most));
    return column.filter((one, at) => at === 0 || at === column.length - 1 || one === lowest || one === highest);
  });
}
