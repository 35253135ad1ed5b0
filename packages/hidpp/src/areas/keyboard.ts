export { adcMeasurement } from "../features/adc-measurement.js";
export { type DeviceInformation, deviceInformation, type Firmware } from "../features/device-information.js";
export { type DeviceKind, type DeviceName, deviceName } from "../features/device-name.js";
