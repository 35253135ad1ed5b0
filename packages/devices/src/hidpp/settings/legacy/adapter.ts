import { type LegacyDevice, openLegacy } from "@hidkit/hidpp";
import type { SettingSpec, SettingsAdapter } from "../adapter.js";
import { shared } from "../shared.js";

type Listed = readonly (SettingSpec | undefined)[];

/** An adapter that has nothing for HID++ 2.0 devices. A setting that the model lacks may be `undefined`. */
export function legacyAdapter(
  group: string,
  list: (legacy: LegacyDevice) => Listed | Promise<Listed>,
): SettingsAdapter {
  return {
    group,
    async settings({ device }) {
      const legacy = await openLegacy(device);
      return legacy ? (await list(legacy)).filter((spec) => spec !== undefined) : [];
    },
  };
}

/** Like `shared`, for a register whose settings are in several groups. */
export function sharedBy<Part extends object, T>(read: (part: Part) => Promise<T>): (part: Part) => Promise<T> {
  const readers = new WeakMap<Part, () => Promise<T>>();
  return (part) => {
    const reader = readers.get(part) ?? shared(() => read(part));
    readers.set(part, reader);
    return reader();
  };
}
