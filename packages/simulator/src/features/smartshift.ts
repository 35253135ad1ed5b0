import { bits } from "../bytes.js";
import { type Feature, type Params, refuse, type Unit } from "./feature.js";
import { smartshiftOf } from "./pointer/traits.js";

const MAX_FORCE_GRAMS = 14;

export function setRatchet(unit: Unit, on: boolean): void {
  if (unit.state.smartshift.on === on) return;
  unit.state.smartshift.on = on;
  unit.notify(0x2121, 1, [bits(on)]);
}

/** The two features differ in what their third byte holds. */
function accessors(third: "defaultThreshold" | "torque") {
  const get = ({ state: { smartshift } }: Unit) => [smartshift.on ? 2 : 1, smartshift.threshold, smartshift[third]];
  const set = (unit: Unit, params: Params) => {
    const { smartshift } = unit.state;
    if (params.u8(0) > 2 || (third === "torque" && params.u8(2) > 100)) refuse();
    smartshift.threshold = params.u8(1) || smartshift.threshold;
    // A torque of 0 is a wheel that cannot be tuned.
    if (smartshift[third]) smartshift[third] = params.u8(2) || smartshift[third];
    if (params.u8(0)) setRatchet(unit, params.u8(0) === 2);
    return get(unit);
  };
  return { get, set };
}

const plain = accessors("defaultThreshold");
const withTorque = accessors("torque");

export const smartshift: Feature = { 0: plain.get, 1: plain.set };

export const smartshiftWithTorque: Feature = {
  0({ model }) {
    const { threshold = 0, torque = 0 } = smartshiftOf(model) ?? {};
    return [bits(torque > 0), threshold, torque, MAX_FORCE_GRAMS];
  },
  1: withTorque.get,
  2: withTorque.set,
};
