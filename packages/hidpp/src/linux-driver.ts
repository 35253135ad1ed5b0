import type { Unsubscribe } from "@hidkit/hid-transport";
import type { Endpoint } from "./feature.js";

const LINUX_SOFTWARE_ID = 1;

/** Fires when the device answers a call of the function by Linux's Logitech driver. */
export function onLinuxCall(endpoint: Endpoint, fn: number, listener: () => void): Unsubscribe {
  return endpoint.onForeignCall(fn, (_, softwareId) => {
    if (softwareId === LINUX_SOFTWARE_ID) listener();
  });
}
