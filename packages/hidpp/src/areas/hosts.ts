export type { BatteryCapabilities, BatteryReading, BatterySource } from "../battery.js";
export { type BatteryLevel, batteryLevel } from "../features/battery-level.js";
export { type BatteryVoltage, batteryVoltage } from "../features/battery-voltage.js";
export { type ChangeHost, changeHost } from "../features/change-host.js";
export { type HostBus, type HostRecord, type HostSystem, type HostsInfo, hostsInfo } from "../features/hosts-info.js";
export { unifiedBattery } from "../features/unified-battery.js";
