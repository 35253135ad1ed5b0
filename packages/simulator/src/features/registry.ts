import { AREAS } from "./areas.js";
import { batteryLevel, batteryVoltage, unifiedBattery } from "./battery.js";
import { changeHost } from "./change-host.js";
import { configChange } from "./config-change.js";
import { controls, controlTable } from "./control-table.js";
import { dpi } from "./dpi.js";
import { extendedDpi } from "./extended-dpi.js";
import type { Feature } from "./feature.js";
import { featureSet } from "./feature-set.js";
import { friendlyName } from "./friendly-name.js";
import { hiresScrolling, hiresWheel } from "./hires-wheel.js";
import { hostsInfo } from "./hosts-info.js";
import { information } from "./information.js";
import { name } from "./name.js";
import { remainingPairings } from "./remaining-pairings.js";
import { extendedReportRate, reportRate } from "./report-rate.js";
import { root } from "./root.js";
import { smartshift, smartshiftWithTorque } from "./smartshift.js";
import { thumbwheel } from "./thumbwheel.js";

/** A feature that a model lists and this table lacks refuses every function. */
export const FEATURES: ReadonlyMap<number, Feature> = new Map([
  [0x0000, root],
  [0x0001, featureSet],
  [0x0003, information],
  [0x0005, name],
  [0x0007, friendlyName],
  [0x0020, configChange],
  [0x1000, batteryLevel],
  [0x1001, batteryVoltage],
  [0x1004, unifiedBattery],
  [0x1814, changeHost],
  [0x1815, hostsInfo],
  [0x1b00, controlTable],
  [0x1b01, controlTable],
  [0x1b02, controlTable],
  [0x1b03, controlTable],
  [0x1b04, controls],
  [0x1df0, remainingPairings],
  [0x2110, smartshift],
  [0x2111, smartshiftWithTorque],
  [0x2120, hiresScrolling],
  [0x2121, hiresWheel],
  [0x2150, thumbwheel],
  [0x2201, dpi],
  [0x2202, extendedDpi],
  [0x8060, reportRate],
  [0x8061, extendedReportRate],
  ...AREAS.flatMap(({ features }) => features),
]);
