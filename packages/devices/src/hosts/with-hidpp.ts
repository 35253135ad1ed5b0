import type { HidppDevice } from "@hidkit/hidpp";
import type { Device } from "../device.js";
import { toDeviceError } from "../hidpp/translate-error.js";

/** Nothing for a device that speaks no HID++. Any failure becomes a `DeviceError`. */
export async function withHidpp<T>(device: Device, job: (hidpp: HidppDevice) => Promise<T>): Promise<T | undefined> {
  try {
    return device.hidpp && (await job(device.hidpp));
  } catch (error) {
    throw toDeviceError(error, device.info.name, device.online);
  }
}
