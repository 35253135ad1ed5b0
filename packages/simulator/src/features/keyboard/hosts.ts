import type { DeviceModel } from "../../model.js";
import { refuse, type Unit } from "../feature.js";

export const hostCount = (model: DeviceModel): number => model.hosts?.length || 1;

/** From 0. A request says 0xFF for the current host. */
export function hostMeant({ model, state }: Unit, byte = 0xff): number {
  if (byte === 0xff) return state.host - 1;
  return byte < hostCount(model) ? byte : refuse();
}
