import type { Device, SettingValue } from "@hidkit/devices";
import { type Signal, signal } from "@preact/signals";

export type Changes = Signal<Readonly<Record<string, SettingValue>>>;

const all = new WeakMap<Device, Changes>();

/** The settings that the user has changed on a device's page, and not yet put in the config. */
export function changesOf(device: Device): Changes {
  const changes = all.get(device) ?? signal({});
  all.set(device, changes);
  return changes;
}
