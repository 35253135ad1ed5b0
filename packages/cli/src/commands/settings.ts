import { type Device, DeviceError, parseSettingValue, type Setting } from "@hidkit/devices";
import { requireAwake, withDevices } from "../devices.js";
import type { GlobalOptions } from "../options.js";
import { print, printJson } from "../output.js";

export function get(selector: string, name: string, options: GlobalOptions): Promise<boolean> {
  return withSetting(selector, name, options, async (setting) => {
    const value = await setting.read();
    if (options.json) printJson(value);
    else print(String(value));
  });
}

export function set(selector: string, name: string, text: string, options: GlobalOptions): Promise<boolean> {
  return withSetting(selector, name, options, async (setting, device) => {
    const value = parseSettingValue(setting, text);
    await setting.write(value);
    // A device that has gone to another host cannot be asked.
    const kept = setting.name === "host" || setting.writeOnly ? value : await setting.read();
    if (kept !== value) throw new DeviceError("refused", `${device.info.name} kept ${setting.name} at ${kept}`);
    if (options.json) printJson(value);
  });
}

function withSetting(
  selector: string,
  name: string,
  options: GlobalOptions,
  use: (setting: Setting, device: Device) => Promise<void>,
): Promise<boolean> {
  return withDevices(selector, options, async (devices) => {
    for (const device of devices) {
      await requireAwake(device);
      await use((await device.setting(name)) ?? (await findInAnyCase(device, name)), device);
    }
    return true;
  });
}

async function findInAnyCase(device: Device, name: string): Promise<Setting> {
  const settings = await device.settings({ writeOnly: true });
  const found = settings.find((setting) => setting.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  const known = settings.map((setting) => setting.name).join(", ") || "none";
  throw new DeviceError(
    "unknown-setting",
    `${device.info.name} has no setting ${JSON.stringify(name)}; it has ${known}`,
  );
}
