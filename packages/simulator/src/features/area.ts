import type { DeviceModel } from "../model.js";
import type { DeviceState } from "../state.js";
import type { Feature } from "./feature.js";

/** A group of related features, with the part of a device's state that they keep. */
export interface Area<State> {
  readonly features: readonly (readonly [number, Feature])[];
  /** Plain JSON data. It must suit any model that lists one of the features, even one that says no more about it. */
  state(model: DeviceModel): State;
  /** The members that survive a loss of power. */
  readonly kept: readonly (keyof State)[];
  /** Runs when the device starts, and when it has lost its settings. */
  powerUp?(state: DeviceState, model: DeviceModel): void;
}
