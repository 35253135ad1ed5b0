import type { Battery } from "@hidkit/devices";

/** How far above a threshold a level must rise to prove a charge that we did not see, or a new cell. */
const RECOVERY_PERCENT = { exact: 10, estimated: 40 };

/** Says when a battery has fallen to a threshold for the first time since it was charged. */
export class BatteryAlarm {
  readonly #passed = new Set<number>();

  /** Several thresholds that are passed at once make one alarm, for the lowest. */
  take({ percent, accuracy, status }: Battery, thresholds: readonly number[]): number | undefined {
    if (status === "charging" || status === "full") {
      this.#passed.clear();
      return undefined;
    }
    if (percent === undefined || accuracy === "unknown") return undefined;
    // An estimate jumps with load and rest, by a whole step on a coarse gauge.
    for (const threshold of this.#passed)
      if (percent >= Math.min(threshold + RECOVERY_PERCENT[accuracy], 100)) this.#passed.delete(threshold);
    const fresh = thresholds.filter((threshold) => percent <= threshold && !this.#passed.has(threshold));
    for (const threshold of fresh) this.#passed.add(threshold);
    return fresh.length > 0 ? Math.min(...fresh) : undefined;
  }
}
