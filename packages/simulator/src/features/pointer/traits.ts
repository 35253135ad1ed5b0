import type { DeviceModel, Sensor } from "../../model.js";

export interface ForceButton {
  readonly min: number;
  readonly max: number;
  readonly default: number;
  readonly fixed?: boolean;
}

/** In levels, not in the device's bytes. */
export interface AnalogLevels {
  actuation: number;
  rapidTrigger: number;
  haptics: number;
}

export interface PointerTraits {
  /** What the device has when it is switched on, where that is not the default. */
  readonly pointerStart?: {
    /** Of the first sensor. With 0, the device reports 0 until it is set, and runs at its default. */
    readonly dpi?: number;
    readonly dpiY?: number;
    /** From 1 (low) to 3, or 0 for none. `solaar show` calls 2 HIGH, and 1 MEDIUM. */
    readonly liftOff?: number;
    readonly ratchet?: boolean;
    readonly hires?: boolean;
    readonly invert?: boolean;
    readonly thumbInvert?: boolean;
    /** 256 is normal. */
    readonly speed?: number;
    /** Percent; 0 is off. */
    readonly hapticLevel?: number;
    readonly forces?: readonly number[];
    /** The left button, then the right. */
    readonly analog?: readonly Partial<AnalogLevels>[];
  };
  /** For 0x2202, which has both unless this says otherwise. */
  readonly sensorExtras?: { readonly y: boolean; readonly liftOff: boolean };
  /** For 0x2121, likewise. */
  readonly wheelExtras?: { readonly invert: boolean; readonly ratchetSwitch: boolean };
  /** For 0x2100. `type`: 1 standard, 3 3G, 4 micro-ratchet, 5 touchpad, 6 inverted touchpad. */
  readonly roller?: { readonly type: number; readonly lines?: number };
  /** For 0x2200. `acceleration`: from 0 (none) to 3 (high). */
  readonly pointerHints?: {
    readonly acceleration: number;
    readonly systemCurve?: boolean;
    readonly trackball?: boolean;
  };
  readonly forceButtons?: readonly ForceButton[];
  /** What changes the power mode of 0x8090. Defaults to software at version 1, a switch before it, and nothing after. */
  readonly powerModeBy?: "switch" | "software" | "nothing";
  /** For 0x8110. Defaults to the number of controls. */
  readonly spiedButtons?: number;
  readonly touchSurface?: {
    readonly width: number;
    readonly height: number;
    readonly dpi: number;
    readonly fingers: number;
  };
}

const USUAL = {
  sensors: [{ dpis: [200, { step: 50, to: 4000 }], defaultDpi: 1000 }],
  wheel: { multiplier: 8, notchesPerTurn: 24 },
  smartshift: { threshold: 10, torque: 50 },
  thumbwheel: { native: 18, diverted: 120, positive: "right" },
  forceButtons: [{ min: 4634, max: 7705, default: 5539 }],
} satisfies Partial<DeviceModel>;

export const lists = (model: DeviceModel, ...ids: number[]): boolean =>
  model.features.some(({ id }) => ids.includes(id));

export const versionOf = (model: DeviceModel, id: number): number =>
  model.features.find((feature) => feature.id === id)?.version ?? 0;

// A model that lists a feature and says no more about it gets the usual hardware.

export const sensorsOf = (model: DeviceModel): readonly Sensor[] =>
  model.sensors ?? (lists(model, 0x2200, 0x2201, 0x2202) ? USUAL.sensors : []);

export const wheelOf = (model: DeviceModel): DeviceModel["wheel"] =>
  model.wheel ?? (lists(model, 0x2100, 0x2120, 0x2121) ? USUAL.wheel : undefined);

export const smartshiftOf = (model: DeviceModel): DeviceModel["smartshift"] =>
  model.smartshift ?? (lists(model, 0x2110, 0x2111) ? USUAL.smartshift : undefined);

export const thumbwheelOf = (model: DeviceModel): DeviceModel["thumbwheel"] =>
  model.thumbwheel ?? (lists(model, 0x2150) ? USUAL.thumbwheel : undefined);

export const forceButtonsOf = (model: DeviceModel): readonly ForceButton[] =>
  model.forceButtons ?? (lists(model, 0x19c0) ? USUAL.forceButtons : []);

export const spiedButtonsOf = (model: DeviceModel): number =>
  lists(model, 0x8110) ? Math.min(model.spiedButtons ?? (model.controls.length || 5), 16) : 0;
