import { type Logger, loggerModelOf } from "@hidkit/logger";
import type { Driver } from "../driver.js";
import { loggerDevice } from "./device.js";

export const loggerDrivers: readonly Driver[] = [
  {
    protocol: "logger",
    matches: (node) => loggerModelOf(node) !== undefined,
    attach: async (connection, context) => loggerDevice(connection, context),
  },
];

export interface LoggerExtras {
  /** The protocol itself, for a data logger of a known model. */
  readonly logger?: Logger;
}
