// The auto power-off of 0x1F20, by Solaar and HeadsetControl.
import { adcMeasurement } from "../battery.js";
import type { Feature, Unit } from "../feature.js";
import { needVersion } from "./traits.js";

function minutes({ model, state }: Unit, given = state.autoPowerOff): number[] {
  if (model.autoPowerOff === undefined) needVersion(model, 0x1f20, 2);
  state.autoPowerOff = given;
  return [given];
}

export const adcWithPowerOff: Feature = {
  ...adcMeasurement,
  1: (unit) => minutes(unit),
  2: (unit, params) => minutes(unit, params.u8(0)),
};
