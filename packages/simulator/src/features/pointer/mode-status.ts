import { bits } from "../../bytes.js";
import { Error20, type Feature, refuse, type Unit } from "../feature.js";
import { versionOf } from "./traits.js";

const SURFACE_AND_SWITCHES = 0x07;

/** Version 0 only reports. */
const settableVersion = ({ model }: Unit) => versionOf(model, 0x8090) || refuse(Error20.invalidFunction);
const powerModeBy = (unit: Unit) => unit.model.powerModeBy ?? (settableVersion(unit) === 1 ? "software" : "nothing");

export const modeStatus: Feature = {
  0: ({ state }) => state.modeStatus,
  1(unit, params) {
    const second = settableVersion(unit) > 1 ? SURFACE_AND_SWITCHES : 0;
    const writable = [bits(powerModeBy(unit) === "software"), second];
    unit.state.modeStatus = unit.state.modeStatus.map((old, byte) => {
      const mask = params.u8(2 + byte);
      return mask & ~(writable[byte] ?? 0) ? refuse() : (old & ~mask) | (params.u8(byte) & mask);
    });
    return [];
  },
  2(unit) {
    settableVersion(unit);
    return [0, bits(powerModeBy(unit) === "switch", powerModeBy(unit) === "software")];
  },
};

export function slidePowerSwitch(unit: Unit, performance: boolean): void {
  if (unit.state.modeStatus[0] === bits(performance)) return;
  unit.state.modeStatus[0] = bits(performance);
  unit.notify(0x8090, 0, [...unit.state.modeStatus, 0x01, 0x00]);
}
