import { identifyRelay, type RelayBoard } from "@hidkit/relay";
import type { Driver } from "../driver.js";
import { attachRelay } from "./relay-device.js";

export const relayDrivers: readonly Driver[] = [
  { protocol: "relay", matches: (node) => identifyRelay(node) !== undefined, attach: attachRelay },
];

export interface RelayExtras {
  /** The protocol itself, for a relay board. */
  readonly relay?: RelayBoard;
}
