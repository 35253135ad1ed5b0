import type { Message } from "../../requests.js";
import { readBatteryRegister } from "../battery.js";
import type { Unit } from "../feature.js";
import { Reg } from "./hardware.js";

const BATTERY_FLAG = 0x10;

/** What a HID++ 1.0 device says when its battery changes, if it has been told to. */
export function batteryNotice(unit: Unit): Message | undefined {
  const register = unit.model.battery?.register;
  const wanted = (unit.state.legacy.registers[Reg.notifications]?.[0] ?? 0) & BATTERY_FLAG;
  return register && wanted ? { long: false, body: [register, ...readBatteryRegister(unit)] } : undefined;
}
