import { formatTime } from "../time-zone.js";
import type { Reading } from "../types.js";
import { type TimeTick, timeTicks, valueTicks } from "./axes.js";
import { excessOf, type Limits, limitsOf, type Recording } from "./recording.js";

const WIDTH = 960;
const [LEFT, RIGHT] = [64, WIDTH - 96];
const HEADER_HEIGHT = 76;
const [PANEL_HEIGHT, PLOT_HEIGHT] = [276, 200];
const [INK, FAINT, GRID, ALARM] = ["#1f2328", "#59636e", "#e4e7eb", "#cf222e"];
/** A limit further from the readings than this many times their spread would flatten the curve, and is only named. */
const LIMIT_REACH = 4;
const MIN_SPREAD = 5;

const QUANTITIES = [
  { key: "temperatureC", title: "Temperature", unit: "°C", color: "#0969da" },
  { key: "humidityRh", title: "Humidity", unit: "%RH", color: "#1a7f37" },
] as const satisfies readonly { key: keyof Reading; [other: string]: string }[];

interface Sample {
  readonly x: number;
  readonly value: number;
  /** It follows a gap, and is not joined to the sample before. */
  readonly detached: boolean;
}

const round = (value: number) => Math.round(value * 10) / 10;

function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Cn}]/gu, "").replace(/[<>&"']/g, (one) => `&#${one.charCodeAt(0)};`);
}

function text(x: number, y: number, content: string, attributes = `fill="${FAINT}"`): string {
  return `<text x="${round(x)}" y="${round(y)}" ${attributes}>${escapeXml(content)}</text>`;
}

const anchored = (anchor: string) => `fill="${FAINT}" text-anchor="${anchor}"`;

/** Keeps the ends and the extremes of each pixel column, so that a long recording stays small and loses no peak. */
function thin(samples: readonly Sample[]): Sample[] {
  const columns: Sample[][] = [];
  for (const sample of samples) {
    const column = columns.at(-1);
    if (column?.[0] && !sample.detached && Math.floor(column[0].x) === Math.floor(sample.x)) column.push(sample);
    else columns.push([sample]);
  }
  return columns.flatMap((column) => {
    const sorted = column.toSorted((a, b) => a.value - b.value);
    const kept = [column[0], column.at(-1), sorted[0], sorted.at(-1)];
    return column.filter((sample) => kept.includes(sample));
  });
}

function describeLimits({ low, high }: Limits, outside: number, unit: string): string {
  if (low === null && high === null) return "no limits";
  const [from, to] = [low, high].map((limit) => limit?.toFixed(1) ?? "off");
  return `limits ${from} and ${to} ${unit}, ${outside || "no"} ${outside === 1 ? "reading" : "readings"} outside`;
}

function panel(
  { title, unit, color }: (typeof QUANTITIES)[number],
  samples: readonly Sample[],
  limits: Limits,
  ticks: readonly (TimeTick & { x: number })[],
  top: number,
): string[] {
  const min = samples.reduce((least, { value }) => Math.min(least, value), Infinity);
  const max = samples.reduce((most, { value }) => Math.max(most, value), -Infinity);
  const reach = LIMIT_REACH * Math.max(max - min, MIN_SPREAD);
  const lines = Object.entries(limits).filter((entry): entry is [string, number] => entry[1] !== null);
  const near = lines.map(([, limit]) => limit).filter((limit) => limit >= min - reach && limit <= max + reach);
  const scale = valueTicks(Math.min(min, ...near), Math.max(max, ...near));
  const [floor, ceiling] = [Math.min(...scale), Math.max(...scale)];
  const [plotTop, bottom] = [top + 28, top + 28 + PLOT_HEIGHT];
  const yOf = (value: number) => round(bottom - ((value - floor) / (ceiling - floor)) * PLOT_HEIGHT);
  const across = (y: number, style: string) => `<path d="M${LEFT} ${y}H${RIGHT}" ${style}/>`;
  const drawn = thin(samples);
  const curve = drawn.map(
    ({ x, value, detached }) => `${detached ? "M" : "L"}${x} ${yOf(value)}${detached ? "h0" : ""}`,
  );
  const marks = drawn.filter(({ value }) => excessOf(value, limits)).map(({ x, value }) => `M${x} ${yOf(value)}h0`);
  const outside = samples.filter(({ value }) => excessOf(value, limits)).length;
  const summary = `${min.toFixed(1)} to ${max.toFixed(1)} ${unit}; ${describeLimits(limits, outside, unit)}`;
  const pen = 'fill="none" stroke-linecap="round" stroke-linejoin="round"';
  return [
    text(LEFT, top + 16, `${title} (${unit})`, `fill="${color}" font-size="14" font-weight="bold"`),
    text(RIGHT, top + 16, summary, anchored("end")),
    ...scale.flatMap((value) => [
      across(yOf(value), `stroke="${GRID}"`),
      text(LEFT - 8, yOf(value) + 4, String(value), anchored("end")),
    ]),
    ...ticks.flatMap(({ x, time, date }) => [
      `<path d="M${x} ${plotTop}V${bottom + 4}" stroke="${GRID}"/>`,
      ...[time, date]
        .flatMap((one) => one ?? [])
        .map((one, row) => text(x, bottom + 18 + row * 14, one, anchored("middle"))),
    ]),
    ...lines.flatMap(([side, limit]) => {
      const label = `${side} ${limit.toFixed(1)}`;
      const red = `fill="${ALARM}"`;
      const stacked = (side === "low" ? limit > ceiling : limit < floor) ? 14 : 0;
      if (limit > ceiling) return text(RIGHT + 6, plotTop + 4 + stacked, `${label} ↑`, red);
      if (limit < floor) return text(RIGHT + 6, bottom + 4 - stacked, `${label} ↓`, red);
      const style = `class="limit" stroke="${ALARM}" stroke-dasharray="6 4"`;
      return [across(yOf(limit), style), text(RIGHT + 6, yOf(limit) + (side === "low" ? 8 : 0), label, red)];
    }),
    `<path class="curve" d="${curve.join("")}" ${pen} stroke="${color}" stroke-width="${samples.length > 1 ? 1.5 : 5}"/>`,
    ...(outside ? [`<path class="outside" d="${marks.join("")}" ${pen} stroke="${ALARM}" stroke-width="4"/>`] : []),
  ];
}

/** A standalone SVG image, with no script and no style sheet, which a page may also put inline. */
export function toSvg({
  model,
  serial,
  timeline,
  configuration,
  expected,
  problem,
  caveat,
  ...rest
}: Recording): string {
  const records = rest.records.toSorted((a, b) => a.time - b.time);
  const times = records.map(({ time }) => timeline.unixMs(time));
  const [firstMs = 0, lastMs = 0] = [times[0], times.at(-1)];
  const [fromMs, toMs] = lastMs > firstMs ? [firstMs, lastMs] : [firstMs - 60_000, lastMs + 60_000];
  const xOf = (unixMs: number) => round(LEFT + ((unixMs - fromMs) / (toMs - fromMs)) * (RIGHT - LEFT));
  const ticks = timeTicks(fromMs, toMs, timeline.zone).map((tick) => ({ ...tick, x: xOf(tick.unixMs) }));
  // The interval may have been changed since the recording, so the records themselves say what a gap is.
  const stepsS = records.slice(1).map(({ time }, index) => time - (records[index]?.time ?? time));
  const gapS = 1.5 * (stepsS.toSorted((a, b) => a - b)[stepsS.length >> 1] ?? 0);

  const body: string[] = [];
  let top = HEADER_HEIGHT;
  for (const quantity of QUANTITIES) {
    const samples = records.flatMap((record, index): Sample[] => {
      const [value, before] = [record[quantity.key], records[index - 1]];
      const detached = !before || before[quantity.key] === null || record.time - before.time > gapS;
      return value === null ? [] : [{ x: xOf(timeline.unixMs(record.time)), value, detached }];
    });
    if (samples.length === 0) continue;
    body.push(...panel(quantity, samples, limitsOf(configuration, quantity.key), ticks, top));
    top += PANEL_HEIGHT;
  }

  const title = serial ? `${model}, serial ${serial}` : model;
  const span = [firstMs, lastMs].map((unixMs) => formatTime(unixMs, timeline.zone).replace("T", " ")).join(" to ");
  const count = `${records.length} ${records.length === 1 ? "record" : "records"}`;
  const warning = [problem && `Incomplete: ${records.length} of ${expected} records arrived`, caveat].filter(Boolean);
  const size = `width="${WIDTH}" height="${top}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${WIDTH} ${top}" role="img" font-family="sans-serif" font-size="12">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect ${size} fill="#fff"/>`,
    text(LEFT, 28, title, `fill="${INK}" font-size="17" font-weight="bold"`),
    text(LEFT, 47, records.length > 0 ? `${count}, ${span}` : "No records"),
    ...(warning.length > 0 ? [text(LEFT, 65, warning.join(". "), `fill="${ALARM}" font-weight="bold"`)] : []),
    ...body,
    "</svg>\n",
  ].join("\n");
}
