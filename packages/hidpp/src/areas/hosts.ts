export type { BatteryReading, BatterySource } from "../battery.js";
export { batteryLevel } from "../features/battery-level.js";
export { batteryVoltage } from "../features/battery-voltage.js";
export { type ChangeHost, changeHost } from "../features/change-host.js";
export { type HostsInfo, hostsInfo } from "../features/hosts-info.js";
export { unifiedBattery } from "../features/unified-battery.js";
