import type { Driver } from "../driver.js";

export const atkDrivers: readonly Driver[] = [];

export type AtkExtras = object;
