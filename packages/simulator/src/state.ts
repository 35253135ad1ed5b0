import { AREAS, type AreaState } from "./features/areas.js";
import { initialHostNames } from "./features/hosts-area.js";
import type { DeviceModel } from "./model.js";

export interface ControlState {
  diverted: boolean;
  /** The one diversion that outlives a loss of power. */
  persistent: boolean;
  rawXY: boolean;
  forceRawXY: boolean;
  /** The control whose native action this one has; its own id at first. */
  remap: number;
}

/** Plain data, which tests may read and write. Its members are replaced when the device loses its settings. */
export interface DeviceState extends AreaState {
  /** Per sensor. */
  dpi: number[];
  /** `on` is ratchet mode, else the wheel spins free. */
  smartshift: { on: boolean; threshold: number; defaultThreshold: number; torque: number };
  wheel: { hires: boolean; invert: boolean; diverted: boolean };
  thumbwheel: { invert: boolean; diverted: boolean };
  /** By control id. */
  controls: Record<number, ControlState>;
  /** In Hz. */
  reportRate: number;
  /** An onboard profile is in charge, so the report rate cannot be set. */
  onboard: boolean;
  /** Single numbers that have no effect on input, such as the cookie of feature 0x0020. */
  extras: Record<
    "cookie" | "backlight" | "fnSwap" | "disabledKeys" | "gesturesOn" | "gesturesDiverted" | "sidetone",
    number
  >;
  /** From 1. This member and those below it survive a loss of power. */
  host: number;
  /** A name per host slot; empty where nothing is paired. */
  hostNames: string[];
  battery: { percent: number; charging: boolean };
}

export function factoryState(model: DeviceModel): DeviceState {
  const state = blankState(model);
  for (const [id, control] of Object.entries(state.controls))
    Object.assign(control, model.controlsAtFirst?.[Number(id)]);
  for (const area of AREAS) area.powerUp?.(state, model);
  return state;
}

function blankState(model: DeviceModel): DeviceState {
  const { threshold = 0, torque = 0 } = model.smartshift ?? {};
  const controls: DeviceState["controls"] = {};
  for (const { id } of model.controls) {
    if (id) controls[id] = { diverted: false, persistent: false, rawXY: false, forceRawXY: false, remap: id };
  }
  return {
    ...(Object.assign({}, ...AREAS.map((area) => area.state(model))) as AreaState),
    dpi: model.sensors?.map((sensor) => sensor.defaultDpi) ?? [],
    smartshift: { on: true, threshold, defaultThreshold: threshold, torque },
    wheel: { hires: false, invert: false, diverted: false },
    thumbwheel: { invert: false, diverted: false },
    controls,
    reportRate: model.reportRates?.default ?? 125,
    onboard: false,
    extras: { cookie: 0, backlight: 1, fnSwap: 0, disabledKeys: 0, gesturesOn: 3, gesturesDiverted: 0, sidetone: 0 },
    host: model.currentHost ?? 1,
    hostNames: initialHostNames(model),
    battery: { percent: model.battery?.percent ?? 100, charging: model.battery?.charging ?? false },
  };
}

export function loseSettings(state: DeviceState, model: DeviceModel): void {
  const { host, hostNames, battery } = state;
  const kept = AREAS.flatMap((area): readonly (keyof AreaState)[] => area.kept).map((key) => [key, state[key]]);
  const fresh = blankState(model);
  for (const [id, control] of Object.entries(fresh.controls)) {
    control.persistent = state.controls[Number(id)]?.persistent ?? false;
  }
  Object.assign(state, fresh, { host, hostNames, battery }, Object.fromEntries(kept));
  for (const area of AREAS) area.powerUp?.(state, model);
}
