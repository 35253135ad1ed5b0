import type { HidDeviceInfo } from "@hidkit/hid-transport";
import { isHidppNode } from "@hidkit/hidpp";
import { atkDrivers } from "./atk/index.js";
import type { Driver, ProtocolName } from "./driver.js";
import { loggerDrivers } from "./logger/index.js";
import { relayDrivers } from "./relay/index.js";

const DRIVERS = [...atkDrivers, ...relayDrivers, ...loggerDrivers];

export function driverOf(node: HidDeviceInfo): Driver | undefined {
  return DRIVERS.find((driver) => driver.matches(node));
}

/** The protocol that a node may speak, as far as can be told without opening it. */
export function protocolOf(node: HidDeviceInfo): ProtocolName | undefined {
  return isHidppNode(node) ? "hidpp" : driverOf(node)?.protocol;
}
