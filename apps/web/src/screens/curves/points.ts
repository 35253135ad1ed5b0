// A custom curve: straight lines between points, and level beyond the first and the last.
import { parseUri } from "@hidkit/pointing";

export type Point = readonly [mmPerS: number, gain: number];

export const MIN_POINTS = 2;
export const MAX_POINTS = 32;
export const MAX_MM_PER_S = 1000;
/** Above zero, so that no drag can stop the pointer. */
export const MIN_GAIN = 0.1;
export const MAX_GAIN = 1000;

/** `accel:` is made for 1000 CPI on 96 PPI. This `sens` undoes that, so the URI's numbers are the plot's. */
const PREFIX = "accel:points?unit=mm/s&sens=0.096&points=";
/** `accel:points` extends its last segment. A level one keeps a fast flick from stalling or running away. */
const TAIL_MM_PER_S = 10_000;
const COPY_POINTS = 10;
const COPY_TOLERANCE = 0.015;

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));
const tidyGain = (gain: number) => Number(clamp(gain, MIN_GAIN, MAX_GAIN).toFixed(2));

export function uriOf(points: readonly Point[]): string {
  return PREFIX + [...points, [TAIL_MM_PER_S, points.at(-1)?.[1]]].join(";");
}

/** The points of a valid URI, if `uriOf` could have made it, however it is spelled. */
export function pointsOf(uri: string): Point[] | undefined {
  const { scheme, name, query } = parseUri(uri);
  const { unit, sens, points = "", ...others } = Object.fromEntries(query.toReversed());
  const isOurs = `${scheme}:${name}` === "accel:points" && unit === "mm/s" && Number(sens) === 0.096;
  if (!isOurs || Object.keys(others).length > 0) return undefined;
  const list = points.split(/[\s,;]+/).map(Number);
  const pairs = list.flatMap((speed, at): Point[] => (at % 2 === 0 ? [[speed, list[at + 1] ?? 0]] : []));
  const tail = pairs.pop();
  const fits = pairs.every(([speed, gain]) => Number.isInteger(speed) && speed <= MAX_MM_PER_S && gain <= MAX_GAIN);
  return fits && pairs.length >= MIN_POINTS && tail?.[1] === pairs.at(-1)?.[1] ? pairs : undefined;
}

export function gainAt(points: readonly Point[], mmPerS: number): number {
  const next = points.findIndex(([speed]) => speed >= mmPerS);
  const [before, after] = [points[next - 1], points.at(next)];
  if (!before || !after) return after?.[1] ?? 0;
  return before[1] + ((after[1] - before[1]) * (mmPerS - before[0])) / (after[0] - before[0]);
}

/** The point stops short of its neighbours. */
export function moved(points: readonly Point[], index: number, [speed, gain]: Point): Point[] {
  const [low, high] = [(points[index - 1]?.[0] ?? -1) + 1, (points[index + 1]?.[0] ?? MAX_MM_PER_S + 1) - 1];
  return points.with(index, [clamp(Math.round(speed), low, high), tidyGain(gain)]);
}

/** Nothing, if there is no room for it. */
export function added(points: readonly Point[], [speed, gain]: Point): { points: Point[]; index: number } | undefined {
  const point: Point = [clamp(Math.round(speed), 0, MAX_MM_PER_S), tidyGain(gain)];
  if (points.length >= MAX_POINTS || points.some(([other]) => other === point[0])) return undefined;
  const all = [...points, point].sort(([a], [b]) => a - b);
  return { points: all, index: all.indexOf(point) };
}

/** A place on the curve for a new point: halfway to the next one, or else to the one before. */
export function placeBeside(points: readonly Point[], index: number, maxMmPerS: number): Point {
  const [before = 0, own = 0, after = maxMmPerS] = [-1, 0, 1].map((offset) => points[index + offset]?.[0]);
  const end = Math.min(after, maxMmPerS);
  const speed = (own + (end - own >= 2 ? end : before)) / 2;
  return [speed, gainAt(points, speed)];
}

/** A few points that follow a measured line: each new one goes where the copy is furthest off. */
export function traced(line: readonly Point[]): Point[] {
  const tidy = line.map(([speed, gain]): Point => [Math.round(speed), tidyGain(gain)]);
  const candidates = tidy.filter(([speed], at) => speed !== tidy[at - 1]?.[0]);
  const points = candidates.filter((_, at) => at === 0 || at === candidates.length - 1);
  const errorOf = ([speed, gain]: Point) => Math.abs(gainAt(points, speed) - gain) / Math.max(gain, 1);
  while (points.length < COPY_POINTS) {
    const worst = candidates.reduce((a, b) => (errorOf(b) > errorOf(a) ? b : a));
    if (errorOf(worst) < COPY_TOLERANCE) break;
    points.push(worst);
    points.sort(([a], [b]) => a - b);
  }
  return points;
}
