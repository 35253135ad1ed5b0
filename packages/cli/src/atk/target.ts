import { AtkError, type AtkMouse } from "@hidkit/atk";
import { type Device, DeviceError } from "@hidkit/devices";
import { requireAwake, withDevices } from "../devices.js";
import type { GlobalOptions } from "../options.js";

export interface Target {
  readonly device: Device;
  readonly mouse: AtkMouse;
}

/** Runs a command on the ATK mouse that a selector names, or on all. */
export function withAtkMice(
  selector: string | undefined,
  options: GlobalOptions,
  use: (targets: readonly [Target, ...Target[]]) => Promise<boolean>,
): Promise<boolean> {
  return withDevices(selector, options, async (devices) => {
    const [first, ...others] = devices.flatMap((device) => (device.atk ? { device, mouse: device.atk } : []));
    if (first) return use([first, ...others]);
    if (selector === undefined) throw new DeviceError("absent", "No ATK or VXE mouse was found");
    throw new DeviceError("unsupported", `${devices[0]?.info.name} is no ATK or VXE mouse`);
  });
}

/** Makes sure that the mouse is awake, and puts its name before any failure. */
export async function ask<T>({ device, mouse }: Target, job: (mouse: AtkMouse) => Promise<T>): Promise<T> {
  await requireAwake(device);
  try {
    return await job(mouse);
  } catch (cause) {
    throw cause instanceof AtkError
      ? new AtkError(cause.code, `${device.info.name}: ${cause.message}`, { cause })
      : cause;
  }
}
