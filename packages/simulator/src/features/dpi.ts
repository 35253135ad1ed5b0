import { be16 } from "../bytes.js";
import type { Sensor } from "../model.js";
import { type Feature, type Params, refuse, type Unit } from "./feature.js";
import { sensorsOf } from "./pointer/traits.js";

/** The sensor that a request's first byte names. */
export const sensorOf = ({ model }: Unit, params: Params): Sensor => sensorsOf(model)[params.u8(0)] ?? refuse();

export function encodeDpis({ dpis }: Sensor): number[] {
  return dpis.flatMap((item) => (typeof item === "number" ? [item] : [0xe000 | item.step, item.to])).flatMap(be16);
}

export function offersDpi({ dpis }: Sensor, dpi: number): boolean {
  let from = 0;
  return dpis.some((item) => {
    const { step, to } = typeof item === "number" ? { step: item - from, to: item } : item;
    const offered = dpi > from && dpi <= to && (dpi - from) % step === 0;
    from = to;
    return offered;
  });
}

function currentAndDefaultDpi(unit: Unit, params: Params): number[] {
  return [unit.state.dpi[params.u8(0)] ?? 0, sensorOf(unit, params).defaultDpi].flatMap(be16);
}

export const dpi: Feature = {
  0: ({ model }) => [sensorsOf(model).length],
  1: (unit, params) => [params.u8(0), ...encodeDpis(sensorOf(unit, params))],
  2: (unit, params) => [params.u8(0), ...currentAndDefaultDpi(unit, params)],
  3(unit, params) {
    if (!offersDpi(sensorOf(unit, params), params.u16(1))) refuse();
    unit.state.dpi[params.u8(0)] = params.u16(1);
    return params.bytes.slice(0, 3);
  },
};
