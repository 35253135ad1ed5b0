import { changeHost, hostsInfo } from "@hidkit/hidpp";
import { ifTold } from "../info.js";
import { numeric, type SettingSpec, type SettingsAdapter, type SettingsContext, upTo } from "./adapter.js";

/** Counts from 1, as the labels on the device do. */
async function currentHost({ device, left }: SettingsContext): Promise<SettingSpec[]> {
  const hosts = await device.feature(changeHost);
  if (!hosts) return [];
  const read = async () => (await hosts.get()).current + 1;
  const write = async (host: number) => {
    if (await hosts.switchTo(host - 1)) left();
  };
  return [numeric("host", upTo((await hosts.get()).count), read, write)];
}

async function hostName({ device }: SettingsContext): Promise<SettingSpec[]> {
  const hosts = await device.feature(hostsInfo);
  const info = await hosts?.getInfo();
  if (!hosts || !info?.canGetName || !info.canSetName) return [];
  // A device that answers us is on our slot, which changes only if it is paired anew.
  const { current } = info;
  const { maxNameBytes: maxBytes } = await hosts.getHost(current);
  return [
    {
      name: "host.name",
      domain: { kind: "choice", choices: ["desktop", "laptop"], free: { format: "text", maxBytes } },
      read: async () => (await hosts.getName(current)).replace(/[\p{Cc}\p{Cf}]/gu, ""),
      write: (name) => hosts.setName(current, String(name)),
    },
  ];
}

export const hostSettings: SettingsAdapter = {
  group: "host",
  settings: async (context, only) => [
    ...(only === "host.name" ? [] : await currentHost(context)),
    ...(only === "host" ? [] : ((await ifTold(hostName(context))) ?? [])),
  ],
};
