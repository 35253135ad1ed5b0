export type { BatteryCapabilities, HostBus } from "@hidkit/hidpp";
export { batteryCapabilities, watchBattery } from "./battery.js";
export { armHostKeys, type HostKey, listHostKeys, onHostKey } from "./keys.js";
export { type HostSlot, listHosts, renameHost } from "./list.js";
export { followHost, type HostMove, type HostTarget, parseHostTarget, switchHosts } from "./switch.js";
