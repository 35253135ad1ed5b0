import type { Driver } from "../driver.js";

export const relayDrivers: readonly Driver[] = [];

export type RelayExtras = object;
