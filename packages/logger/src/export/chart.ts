import { formatTime } from "../time-zone.js";
import type { Reading } from "../types.js";
import { type TimeTick, timeTicks } from "./axes.js";
import { excessOf, type Limits, type Recording } from "./recording.js";
import { type Series, seriesOf, thinSamples } from "./series.js";

const WIDTH = 960;
const [LEFT, RIGHT] = [64, WIDTH - 96];
const HEADER_HEIGHT = 76;
const [PANEL_HEIGHT, PLOT_HEIGHT] = [276, 200];
const [INK, FAINT, GRID, ALARM] = ["#1f2328", "#59636e", "#e4e7eb", "#cf222e"];

const QUANTITIES = [
  { key: "temperatureC", title: "Temperature", unit: "°C", color: "#0969da" },
  { key: "humidityRh", title: "Humidity", unit: "%RH", color: "#1a7f37" },
] as const satisfies readonly { key: keyof Reading; [other: string]: string }[];

const round = (value: number) => Math.round(value * 10) / 10;

function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Cn}]/gu, "").replace(/[<>&"']/g, (one) => `&#${one.charCodeAt(0)};`);
}

function text(x: number, y: number, content: string, attributes = `fill="${FAINT}"`): string {
  return `<text x="${round(x)}" y="${round(y)}" ${attributes}>${escapeXml(content)}</text>`;
}

const anchored = (anchor: string) => `fill="${FAINT}" text-anchor="${anchor}"`;

function describeLimits({ low, high }: Limits, outside: number, unit: string): string {
  if (low === null && high === null) return "no limits";
  const [from, to] = [low, high].map((limit) => limit?.toFixed(1) ?? "off");
  return `limits ${from} and ${to} ${unit}, ${outside || "no"} ${outside === 1 ? "reading" : "readings"} outside`;
}

function panel(
  { title, unit, color }: (typeof QUANTITIES)[number],
  { samples, min, max, limits, outside, scale }: Series,
  xOf: (unixMs: number) => number,
  ticks: readonly (TimeTick & { x: number })[],
  top: number,
): string[] {
  const lines = Object.entries(limits).filter((entry): entry is [string, number] => entry[1] !== null);
  const [floor, ceiling] = [Math.min(...scale), Math.max(...scale)];
  const [plotTop, bottom] = [top + 28, top + 28 + PLOT_HEIGHT];
  const yOf = (value: number) => round(bottom - ((value - floor) / (ceiling - floor)) * PLOT_HEIGHT);
  const across = (y: number, style: string) => `<path d="M${LEFT} ${y}H${RIGHT}" ${style}/>`;
  const drawn = thinSamples(samples, xOf).map((sample) => ({ ...sample, x: xOf(sample.unixMs) }));
  const curve = drawn.map(
    ({ x, value, detached }) => `${detached ? "M" : "L"}${x} ${yOf(value)}${detached ? "h0" : ""}`,
  );
  const marks = drawn.filter(({ value }) => excessOf(value, limits)).map(({ x, value }) => `M${x} ${yOf(value)}h0`);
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
export function toSvg(recording: Recording): string {
  const { model, serial, timeline, expected, problem, caveat } = recording;
  const records = recording.records.toSorted((a, b) => a.time - b.time);
  const times = records.map(({ time }) => timeline.unixMs(time));
  const [firstMs = 0, lastMs = 0] = [times[0], times.at(-1)];
  const [fromMs, toMs] = lastMs > firstMs ? [firstMs, lastMs] : [firstMs - 60_000, lastMs + 60_000];
  const xOf = (unixMs: number) => round(LEFT + ((unixMs - fromMs) / (toMs - fromMs)) * (RIGHT - LEFT));
  const ticks = timeTicks(fromMs, toMs, timeline.zone).map((tick) => ({ ...tick, x: xOf(tick.unixMs) }));

  const body: string[] = [];
  let top = HEADER_HEIGHT;
  for (const quantity of QUANTITIES) {
    const series = seriesOf(recording, quantity.key);
    if (!series) continue;
    body.push(...panel(quantity, series, xOf, ticks, top));
    top += PANEL_HEIGHT;
  }

  const title = serial ? `${model}, serial ${serial}` : model;
  const span = [firstMs, lastMs].map((unixMs) => formatTime(unixMs, timeline.zone).replace("T", " ")).join(" to ");
  const count = `${records.length} ${records.length === 1 ? "record" : "records"}`;
  const missing = records.length < expected ? `${records.length} of ${expected} records arrived` : "there may be gaps";
  const warning = [problem && `Incomplete: ${missing}`, caveat].filter(Boolean);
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
