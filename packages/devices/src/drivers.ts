import { PRODUCTS } from "@hidkit/atk";
import type { HidDeviceInfo, HidFilter } from "@hidkit/hid-transport";
import { hidppFilters, isHidppNode } from "@hidkit/hidpp";
import { LOGGER_VENDOR_ID } from "@hidkit/logger";
import { RELAY_FILTERS } from "@hidkit/relay";
import { atkDrivers } from "./atk/index.js";
import type { Driver, ProtocolName } from "./driver.js";
import { loggerDrivers } from "./logger/index.js";
import { relayDrivers } from "./relay/index.js";

const DRIVERS = [...atkDrivers, ...relayDrivers, ...loggerDrivers];

/** For WebHID's `requestDevice`. */
export const supportedFilters: readonly HidFilter[] = [
  ...hidppFilters,
  ...PRODUCTS.map(({ vendorId, productId }) => ({ vendorId, productId })),
  ...RELAY_FILTERS,
  { vendorId: LOGGER_VENDOR_ID },
];

export function driverOf(node: HidDeviceInfo): Driver | undefined {
  return DRIVERS.find((driver) => driver.matches(node));
}

/** The protocol that a node may speak, as far as can be told without opening it. */
export function protocolOf(node: HidDeviceInfo): ProtocolName | undefined {
  return isHidppNode(node) ? "hidpp" : driverOf(node)?.protocol;
}
