import { fit, utf8 } from "../bytes.js";
import type { DeviceModel } from "../model.js";
import { type Feature, type Params, refuse, type Unit } from "./feature.js";

const USUAL_MAX_LENGTH = 18;

const untilNul = (bytes: readonly number[]) => bytes.slice(0, [...bytes, 0].indexOf(0));
const defaultName = (model: DeviceModel) =>
  model.friendlyName ? utf8(model.friendlyName) : utf8(model.shortName ?? model.name).slice(0, USUAL_MAX_LENGTH);
const currentName = ({ state }: Unit) => untilNul(state.friendlyName);
const part = (name: number[], params: Params) =>
  params.u8(0) > name.length ? refuse() : [params.u8(0), ...name.slice(params.u8(0))];

export function factoryFriendlyName(model: DeviceModel): number[] {
  return fit(defaultName(model), Math.max(USUAL_MAX_LENGTH, defaultName(model).length));
}

function store(unit: Unit, name: number[]): number[] {
  unit.state.friendlyName = fit(name, unit.state.friendlyName.length);
  return [currentName(unit).length];
}

export const friendlyName: Feature = {
  0: (unit) => [currentName(unit).length, unit.state.friendlyName.length, defaultName(unit.model).length],
  1: (unit, params) => part(currentName(unit), params),
  2: ({ model }, params) => part(defaultName(model), params),
  3(unit, { bytes: [at = 0, ...chunk] }) {
    if (at > currentName(unit).length) refuse();
    return store(unit, [...currentName(unit).slice(0, at), ...untilNul(chunk)]);
  },
  4: (unit) => store(unit, defaultName(unit.model)),
};
