import { be16, bits } from "../../bytes.js";
import { Error20, type Feature, refuse, type Unit } from "../feature.js";
import { lightsOf } from "./traits.js";
import { describeEffect, readAnimation, requestedEffect, storeAnimation, zoneAt } from "./zones.js";

const shown = ({ state }: Unit, zone: number) => state.lighting.zones[zone] ?? refuse();

function controlled({ model, state }: Unit) {
  return lightsOf(model).control === "none" ? refuse(Error20.invalidFunction) : state.lighting;
}

export const colorLedEffects: Feature = {
  0({ model }) {
    const { zones, animations, readable } = lightsOf(model);
    // The second bit says that function 9 is absent.
    return [zones.length, ...be16(animations), ...be16(bits(readable, true))];
  },
  1(unit, params) {
    const { location, effects } = zoneAt(unit, params.u8(0));
    return [params.u8(0), ...be16(location), effects.length];
  },
  2: (unit, params) => describeEffect(unit, params.u8(0), params.u8(1)),
  3(unit, params) {
    const effect = requestedEffect(unit, params);
    // 0 is RAM, 1 RAM and EEPROM, 2 EEPROM.
    const storage = params.u8(12) > 2 ? refuse() : params.u8(12);
    if (storage < 2) unit.state.lighting.zones[params.u8(0)] = effect;
    if (storage > 0) unit.state.storedLighting.writes++;
    return params.bytes;
  },
  4: (unit, params) => readAnimation(unit, params.u16(0)),
  5: (unit, params) => storeAnimation(unit, params.u16(0), params.bytes.slice(2)),
  7: (unit) => [controlled(unit).control, controlled(unit).events],
  8(unit, params) {
    if (params.u8(0) > 1) refuse();
    Object.assign(controlled(unit), { control: params.u8(0), events: params.u8(1) });
    return [];
  },
  12: (unit, params) => [params.u8(0), ...shown(unit, params.u8(0)).params.slice(0, 3)],
  13: ({ state }) => (state.lighting.events ? [] : refuse()),
  14(unit, params) {
    if (!lightsOf(unit.model).readable) refuse(Error20.invalidFunction);
    const zone = shown(unit, params.u8(0));
    return [params.u8(0), zone.effect, ...zone.params];
  },
};
