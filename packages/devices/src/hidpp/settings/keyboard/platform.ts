import {
  dualPlatform,
  type HidppDevice,
  multiPlatform,
  type OperatingSystem,
  type PlatformDescriptor,
  type Platforms,
} from "@hidkit/hidpp";
import { choice, type SettingsAdapter } from "../adapter.js";

/** A platform that suits several systems is named for the first of them here, which is how Solaar names it. */
const PRECEDENCE: readonly OperatingSystem[] = [
  "linux",
  "macos",
  "windows",
  "ios",
  "android",
  "webos",
  "chromeos",
  "windowsEmbedded",
  "tizen",
];

/** One word for each platform, by its number. One whose systems are all taken is `platform3` or the like. */
export function platformWords(descriptors: readonly PlatformDescriptor[]): Map<number, string> {
  const named = new Map<number, string>();
  for (const system of PRECEDENCE) {
    const found = descriptors.find(({ platform, systems }) => systems.includes(system) && !named.has(platform));
    if (found) named.set(found.platform, system);
  }
  return new Map(descriptors.map(({ platform }) => [platform, named.get(platform) ?? `platform${platform}`]));
}

function describeSystems({ systems, fromVersion, toVersion }: PlatformDescriptor): string {
  return [systems.join(", "), fromVersion && `from ${fromVersion}`, toVersion && `to ${toVersion}`]
    .filter(Boolean)
    .join(" ");
}

async function open(device: HidppDevice) {
  const platforms = await device.feature<Platforms>(multiPlatform, dualPlatform);
  if (!platforms) return undefined;
  const descriptors = await platforms.getDescriptors();
  const words = platformWords(descriptors);
  const read = async () => words.get((await platforms.get()) ?? -1) ?? "unknown";
  return { platforms, descriptors, words, read, settable: words.size > 0 && (await platforms.canSet()) };
}

export const platformSettings: SettingsAdapter = {
  group: "platform",
  async settings({ device }) {
    const found = await open(device);
    if (!found?.settable) return [];
    const { platforms, words, read } = found;
    const numbers = new Map([...words].map(([platform, word]) => [word, platform]));
    return [choice("platform", [...numbers.keys()], read, (word) => platforms.set(numbers.get(word) as number))];
  },
  async watch({ device, emit }) {
    const found = await open(device);
    if (!found?.settable) return;
    found.platforms.onChange((platform) => {
      const value = found.words.get(platform);
      if (value) emit({ type: "setting", name: "platform", value });
    });
  },
  async facts({ device }): Promise<Record<string, string>> {
    const found = await open(device);
    if (!found?.words.size) return {};
    if (!found.settable) return { platform: await found.read() };
    const platforms = [...found.words].map(([number, word]) => {
      const systems = found.descriptors
        .filter(({ platform }) => platform === number)
        .map(describeSystems)
        .join(", ");
      return systems === word ? word : `${word} (${systems})`;
    });
    return { platforms: platforms.join(", ") };
  },
};
