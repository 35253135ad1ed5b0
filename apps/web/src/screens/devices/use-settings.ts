import { catalogEntry, type Device, type Setting, type SettingValue } from "@hidkit/devices";
import { useEffect } from "preact/hooks";
import { useLoad } from "../../state/use-async.js";
import { changesOf } from "./changes.js";

export interface DeviceSettings {
  readonly settings?: readonly Setting[];
  /** Lacks those that the device cannot report. */
  readonly values?: ReadonlyMap<string, SettingValue | undefined>;
  readonly error?: string;
  reload(): void;
  /** Rejects if the device refuses the value, or does not keep it. */
  write(setting: Setting, value: SettingValue): Promise<void>;
}

/** The settings as the device has them now. They are read again after each write, since one can change others. */
export function useSettings(device: Device): DeviceSettings {
  const { value, error, reload } = useLoad(async () => {
    const settings = await device.settings({ writeOnly: true });
    const readable = settings.filter(({ writeOnly }) => !writeOnly);
    const values = await Promise.all(
      readable.map(async ({ name, read }) => [name, await read().catch(() => undefined)] as const),
    );
    return { settings, values: new Map(values) };
  }, [device]);
  useEffect(
    () => device.onEvent(({ type }) => ["setting", "awake", "overwritten"].includes(type) && reload()),
    [device],
  );

  async function write(setting: Setting, wanted: SettingValue): Promise<void> {
    try {
      await setting.write(wanted);
      if (catalogEntry(setting.name)?.momentary) return;
      const kept = setting.writeOnly ? wanted : await setting.read();
      if (!setting.writeOnly) value?.values.set(setting.name, kept);
      if (kept !== wanted) throw new Error(`The device kept its own value, ${kept}`);
      // Schemes do not apply to a relay board.
      if (device.relay) return;
      const changes = changesOf(device);
      changes.value = { ...changes.value, [setting.name]: wanted };
    } finally {
      if (device.online) reload();
    }
  }
  return { ...value, error, reload, write };
}
