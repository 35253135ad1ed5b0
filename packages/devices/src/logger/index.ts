import type { Driver } from "../driver.js";

export const loggerDrivers: readonly Driver[] = [];

export type LoggerExtras = object;
