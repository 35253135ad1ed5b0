import { AtkMouse, hasCode, isAtkNode } from "@hidkit/atk";
import type { Driver } from "../driver.js";
import { DeviceError } from "../errors.js";
import { AtkDevice } from "./atk-device.js";

export const atkDrivers: readonly Driver[] = [
  {
    protocol: "atk",
    matches: isAtkNode,
    async attach(connection, context) {
      const device = new AtkDevice(new AtkMouse(connection, context), context);
      try {
        if (!context.lazy) await device.probe();
        return device;
      } catch (error) {
        device.remove();
        if (error instanceof DeviceError && hasCode(error.cause, "refused")) return undefined;
        throw error;
      }
    },
  },
];

export interface AtkExtras {
  /** The protocol itself, for an ATK or VXE mouse. */
  readonly atk?: AtkMouse;
  /** Every setting is stored in the active profile: each write wears the memory, and what reads back is true. */
  readonly storesSettings?: boolean;
}
