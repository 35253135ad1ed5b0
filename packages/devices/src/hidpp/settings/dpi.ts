import { adjustableDpi, extendedDpi, type HidppDevice, liftOffs, type SensorState } from "@hidkit/hidpp";
import { DeviceError } from "../../errors.js";
import type { SettingDomain } from "../../setting.js";
import { choice, numeric, type SettingSpec, type SettingsAdapter } from "./adapter.js";
import { explainOnboardRefusal } from "./onboard-mode.js";
import { given } from "./pointer/given.js";
import { shared } from "./shared.js";

const nameOf = (sensor: number) => (sensor === 0 ? "dpi" : `dpi.${sensor}`);

function domainOf(values: readonly number[]): SettingDomain {
  const [min = 0, second = 0] = values;
  const step = second - min;
  const even = values.length > 2 && values.every((value, index) => value === min + index * step);
  return even ? { kind: "range", min, max: values.at(-1) ?? min, step } : { kind: "choice", choices: values };
}

/** `dpi.y` and `dpi.liftOff`, which are those of the first sensor. `readX` shares their request. */
async function openExtended(device: HidppDevice) {
  const feature = await device.feature(extendedDpi);
  if (!feature) return undefined;
  const state = shared(() => feature.getState(0));
  const read =
    <Key extends keyof SensorState>(key: Key) =>
    async () => {
      const value = (await state())[key];
      if (value === undefined) throw new DeviceError("protocol", `The sensor gave no value for dpi.${key}`);
      return value;
    };
  const write =
    <Key extends keyof SensorState>(key: Key) =>
    (value: SensorState[Key]) =>
      explainOnboardRefusal(
        device,
        `dpi.${key}`,
        feature.setState(0, { [key]: value }),
        async () => (await state())[key] === value,
      );
  const settings = async (wanted: (name: string) => boolean) => {
    const specs: SettingSpec[] = [];
    if (wanted("dpi.y") && (await feature.getCapabilities(0)).hasY) {
      specs.push(numeric("dpi.y", domainOf(await feature.getYValues(0)), read("y"), write("y")));
    }
    if (wanted("dpi.liftOff") && (await hasLiftOff(device))) {
      specs.push(choice("dpi.liftOff", liftOffs, read("liftOff"), write("liftOff")));
    }
    return specs;
  };
  return { readX: read("x"), settings };
}

/** The G309 reports no distance, which outweighs what its capabilities say. */
export async function hasLiftOff(device: HidppDevice): Promise<boolean> {
  const feature = await device.feature(extendedDpi);
  if (!feature || !(await feature.getCapabilities(0)).hasLiftOff) return false;
  return (await feature.getState(0)).liftOff !== undefined;
}

export const dpiSettings: SettingsAdapter = {
  group: "dpi",
  async settings({ device }, only) {
    const basic = await device.feature(adjustableDpi);
    const dpi = basic ?? (await device.feature(extendedDpi));
    if (!dpi) return [];
    const wanted = (name: string) => !only || only === name;
    const extended = basic && only === "dpi" ? undefined : await openExtended(device);
    const count = only && !/\d$/.test(only) ? 1 : await dpi.getSensorCount();
    const specs: SettingSpec[] = [];
    for (let sensor = 0; sensor < count; sensor++) {
      const name = nameOf(sensor);
      if (!wanted(name)) continue;
      const read = extended && !basic && sensor === 0 ? extended.readX : () => dpi.get(sensor);
      const write = (value: number) =>
        explainOnboardRefusal(device, name, dpi.set(sensor, value), async () => (await read()) === value);
      specs.push(numeric(name, domainOf(await dpi.getValues(sensor)), read, write));
    }
    return [...specs, ...((await extended?.settings(wanted)) ?? [])];
  },
  async peek({ device }, name) {
    return name === "dpi" ? (await device.feature(adjustableDpi, extendedDpi))?.get(0) : undefined;
  },
  async watch({ device, emit }) {
    (await device.feature(extendedDpi))?.onState(({ sensor, x, y, liftOff }) => {
      const values = { [nameOf(sensor)]: x, ...(sensor === 0 && { "dpi.y": y, "dpi.liftOff": liftOff }) };
      for (const [name, value] of Object.entries(given(values))) emit({ type: "setting", name, value });
    });
  },
  async facts({ device }) {
    const dpi = await device.feature(adjustableDpi, extendedDpi);
    return given({ defaultDpi: await dpi?.getDefault?.(0) });
  },
};
