import { disableKeys, disableKeysByUsage, type HidppDevice } from "@hidkit/hidpp";
import { type SettingSpec, type SettingsAdapter, toggle } from "../adapter.js";
import { shared } from "../shared.js";
import { parseKeyList } from "./key-list.js";

async function fixedKeys(device: HidppDevice): Promise<SettingSpec[]> {
  const keys = await device.feature(disableKeys);
  if (!keys) return [];
  const disabled = shared(keys.getDisabled);
  return (await keys.getKeys()).map((key) =>
    toggle(
      `disabledKeys.${key}`,
      async () => (await disabled()).includes(key),
      (on) => keys.setDisabled(key, on),
    ),
  );
}

async function anyKeys(device: HidppDevice): Promise<SettingSpec[]> {
  const keys = await device.feature(disableKeysByUsage);
  if (!keys) return [];
  const domain = { kind: "choice", choices: ["none"], free: { format: "text", maxBytes: 1024 } } as const;
  return [{ name: "disabledKeys.list", domain, write: (list) => keys.disableOnly(parseKeyList(String(list))) }];
}

export const disabledKeysSettings: SettingsAdapter = {
  group: "disabledKeys",
  settings: async ({ device }) => [...(await fixedKeys(device)), ...(await anyKeys(device))],
};
