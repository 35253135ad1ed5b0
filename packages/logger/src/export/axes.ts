import { deviceSecondsAt, formatDeviceTime, MINUTE_MS, type TimeZone } from "../time-zone.js";

const [HOUR_S, DAY_S] = [3600, 86_400];
const TIME_STEPS_S = [
  ...[1, 5, 15, 30, 60, 120, 300, 600, 900, 1800],
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_S),
  ...[1, 2, 7, 14].map((days) => days * DAY_S),
];
const MAX_TIME_TICKS = 9;

function multiples(step: number, first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => (first + index) * step);
}

/** Round values, of which the first and last enclose the range with some room. */
export function valueTicks(min: number, max: number): number[] {
  const rough = Math.max(max - min, 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const ticks = multiples(step, Math.floor(min / step - 0.2), Math.ceil(max / step + 0.2));
  return ticks.map((tick) => Number(tick.toFixed(1)) + 0);
}

export interface TimeTick {
  readonly unixMs: number;
  /** Absent where the ticks are days apart. */
  readonly time?: string;
  /** Absent where it is that of the tick before. */
  readonly date?: string;
}

/** At round times of the zone's clocks. */
export function timeTicks(fromMs: number, toMs: number, zone: TimeZone, most: number = MAX_TIME_TICKS): TimeTick[] {
  const roughS = (toMs - fromMs) / 1000 / most;
  const stepS = TIME_STEPS_S.find((one) => one >= roughS) ?? Math.ceil(roughS / (28 * DAY_S)) * 28 * DAY_S;
  const [fromS, toS] = [deviceSecondsAt(fromMs, zone), deviceSecondsAt(toMs, zone)];
  // Below an hour, a step in the zone's clock would leave the repeated hour of autumn without ticks.
  const instants =
    stepS <= HOUR_S
      ? multiples(stepS, Math.ceil(fromS / stepS), Math.floor((fromS + (toMs - fromMs) / 1000) / stepS)).map(
          (shown) => fromMs + (shown - fromS) * 1000,
        )
      : multiples(stepS, Math.ceil(fromS / stepS), Math.floor(toS / stepS)).map((shown) => {
          const guessMs = shown * 1000 - zone.offsetAt(shown * 1000) * MINUTE_MS;
          return shown * 1000 - zone.offsetAt(guessMs) * MINUTE_MS;
        });
  let lastDate: string | undefined;
  return instants.map((unixMs) => {
    const [date, time = ""] = formatDeviceTime(deviceSecondsAt(unixMs, zone)).split("T");
    const isNew = date !== lastDate;
    lastDate = date;
    return {
      unixMs,
      time: stepS < DAY_S ? time.slice(0, stepS < 60 ? 8 : 5) : undefined,
      date: isNew ? date : undefined,
    };
  });
}
