import { merge } from "./merge.js";
import type { Config } from "./native/types.js";
import { type Situation, schemesInForce } from "./resolve.js";

export interface BatteryAlerts {
  /** Percentages; none if warnings are off. */
  readonly thresholds: readonly number[];
  readonly notify: boolean;
}

export function batteryAlertsFor(config: Config, situation: Situation): BatteryAlerts {
  const { warn = true, warnAt = [20, 10, 5], notify = true } = merge(schemesInForce(config, situation).schemes).battery;
  return { thresholds: warn ? [warnAt].flat() : [], notify };
}
