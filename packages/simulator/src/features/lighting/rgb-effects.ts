import { be16, fit } from "../../bytes.js";
import { findFeature } from "../../model.js";
import { type Feature, refuse, type Unit } from "../feature.js";
import { lightsOf } from "./traits.js";
import { describeEffect, readAnimation, requestedEffect, storeAnimation, zoneAt } from "./zones.js";

const ALL = 0xff;
const NOT_ALLOWED = 5;

function requireControl({ state }: Unit, bit: number): void {
  if (!(state.lighting.control & bit)) refuse(NOT_ALLOWED);
}

/** The index after a zone's last effect, sent to all zones, makes way for 0x8081. */
function showSingleLeds(unit: Unit, effect: number): void {
  if (!findFeature(unit.model, 0x8081) || effect !== zoneAt(unit, 0).effects.length) refuse();
  unit.state.lighting.zones = unit.state.lighting.zones.map(() => ({ effect, params: fit([], 10) }));
}

/** Functions 3, 5, 7 and 8 write if their first parameter is 1, and read otherwise. */
export const rgbEffects: Feature = {
  0(unit, params) {
    const [zone, effect] = [params.u8(0), params.u8(1)];
    // There are no effects in onboard storage to describe.
    if (params.u8(2) !== 0) refuse();
    const { zones, animations } = lightsOf(unit.model);
    if (zone === ALL) return effect === ALL ? [ALL, 0, zones.length, ...be16(animations), 0, 4] : refuse();
    if (effect !== ALL) return describeEffect(unit, zone, effect);
    const { location, effects } = zoneAt(unit, zone);
    return [zone, 0, ...be16(location), effects.length];
  },
  1(unit, params) {
    requireControl(unit, 1);
    const { lighting, storedLighting } = unit.state;
    const flags = params.u8(12);
    if (params.u8(0) === ALL) showSingleLeds(unit, params.u8(1));
    else {
      const effect = requestedEffect(unit, params);
      if (flags & 1) (flags & 4 ? lighting.idleZones : lighting.zones)[params.u8(0)] = effect;
    }
    if (flags & 2) storedLighting.writes++;
    return params.bytes;
  },
  3(unit, params) {
    const bit = params.u16(1);
    return params.u8(0) ? [1, ...storeAnimation(unit, bit, params.bytes.slice(3))] : [0, ...readAnimation(unit, bit)];
  },
  5({ state: { lighting } }, params) {
    if (params.u8(0)) Object.assign(lighting, { control: params.u8(1) & 3, events: params.u8(2) & 7 });
    return [params.u8(0), lighting.control, lighting.events];
  },
  6: () => [],
  7({ state: { lighting } }, params) {
    if (params.u8(0)) Object.assign(lighting, { idleSeconds: params.u16(3), sleepSeconds: params.u16(5) });
    return [params.u8(0), 0, 0, ...be16(lighting.idleSeconds), ...be16(lighting.sleepSeconds)];
  },
  8(unit, params) {
    const { lighting } = unit.state;
    if (params.u8(0)) {
      requireControl(unit, 2);
      lighting.powerMode = [1, 2, 3].includes(params.u8(1)) ? params.u8(1) : refuse();
    }
    return [params.u8(0), lighting.powerMode];
  },
};
