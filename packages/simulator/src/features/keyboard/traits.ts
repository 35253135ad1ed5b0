import { type DeviceModel, findFeature } from "../../model.js";
import { Error20, refuse } from "../feature.js";

export type SystemName = "windows" | "winemb" | "linux" | "chrome" | "android" | "macos" | "ios" | "webos" | "tizen";

export interface LightRange {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

/** Each has a default that suits any device with the feature. Values that can be changed are those it starts with. */
export interface KeyboardTraits {
  /** What feature 0x0005 says in place of `kind`, such as 16 for a lamp. */
  readonly deviceType?: number;
  /** `productIds.bluetooth` is not for Bluetooth LE. */
  readonly classicBluetooth?: boolean;
  /** The default name of feature 0x0007, if it is not `shortName`. */
  readonly friendlyName?: string;
  /** Feature 0x1982. Its version decides how much of this the device has. */
  readonly backlight?: {
    readonly on?: boolean;
    /** Bit 0 the start-up effect, 1 the crown effect, 2 power saving. Those that it has start switched on. */
    readonly options?: number;
    /** A bit for each effect that it has; bit 0 is the static one. */
    readonly effects?: number;
    readonly manual?: boolean;
    readonly level?: number;
    readonly levelCount?: number;
    /** Hands out, hands in and on external power. */
    readonly seconds?: readonly [number, number, number];
  };
  /** Feature 0x1983. */
  readonly backlightSeconds?: number;
  /** In lumens and kelvins. */
  readonly lamp?: { readonly brightness?: LightRange; readonly temperature?: LightRange };
  readonly fnSwap?: { readonly on?: boolean; readonly default?: boolean };
  /** Masks: 1 Caps Lock, 2 Num Lock, 4 Scroll Lock, 8 Insert, 16 Windows. */
  readonly disableKeys?: { readonly offered?: number; readonly disabled?: number };
  /** The systems of each platform of feature 0x4531. With `fixed`, software cannot choose. */
  readonly platforms?: {
    readonly systems?: readonly (readonly SystemName[])[];
    readonly current?: number;
    readonly fixed?: boolean;
  };
  /** The code of feature 0x4540; 1 is US. */
  readonly keyboardLayout?: number;
  readonly sidetone?: number;
  /** In Hz and dB. Without frequencies, it has the usual ten, or as many of them as there are gains. */
  readonly equalizer?: { readonly frequencies?: readonly number[]; readonly gains?: readonly number[] };
  /** In minutes. With it, feature 0x1F20 has the setting before version 2 as well. */
  readonly autoPowerOff?: number;
}

export const versionOf = (model: DeviceModel, id: number): number => findFeature(model, id)?.version ?? 0;

/** Refuses a function that came with a later version. */
export function needVersion(model: DeviceModel, id: number, version: number): void {
  if (versionOf(model, id) < version) refuse(Error20.invalidFunction);
}
