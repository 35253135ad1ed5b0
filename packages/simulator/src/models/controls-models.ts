import type { Control, DeviceModel } from "../model.js";
import { TYPING_KEYS } from "../native.js";
import { usageOfKey } from "../usages.js";
import { keyboards } from "./keyboards.js";
import { Flag, featureTable, HOSTS } from "./parts.js";

const PLAIN_KEYS: readonly Control[] = TYPING_KEYS.map((key) => ({ key }));

/** The Craft has the keys of the MX Keys, without analytics. */
const CRAFT_KEYS = (keyboards.find(({ spec }) => spec === "mx-keys")?.controls ?? []).map((control) =>
  control.flags ? { ...control, flags: control.flags & ~Flag.analytics } : control,
);
/** Super with Tab, A, D and L, and the menu key. */
const CRAFT_CHORDS: Record<number, number[]> = {
  224: [1, 0, 0x2b, 8],
  225: [1, 0, 0x04, 8],
  110: [1, 0, 0x07, 8],
  111: [1, 0, 0x0f, 8],
  234: [1, 0, 0x65, 0],
};

export const controlsModels: readonly DeviceModel[] = [
  {
    spec: "craft",
    description: "Craft on a Unifying receiver: a keyboard with a crown and stored key assignments",
    name: "Craft Advanced Keyboard",
    shortName: "Craft",
    kind: "keyboard",
    link: { type: "receiver", family: "unifying" },
    productIds: { bluetooth: 0xb350, wireless: 0x4066 },
    protocol: [4, 5],
    firmware: [
      { type: 1, prefix: "BOT", version: 0x41010015 },
      { type: 0, prefix: "MPK", version: 0x07010015 },
    ],
    features: featureTable(`0003 0005 1d4b 0020 0007 1000 1814 1815 1982 1b04v3 1c00 40a3 4100 4220 4521 4531 4600 00c2
      1803i 1806i 1813i 1805i 1830i 1890i 1891i 1801i 18a1i 9280i 1a20i 1df3i 1e00h 1eb0i 1861i 18b0i 92c0i 9203i`),
    controls: CRAFT_KEYS,
    persistentKeys: CRAFT_KEYS.flatMap(({ id = 0, key, flags = 0 }) =>
      flags & Flag.reprogrammable ? { id, action: CRAFT_CHORDS[id] ?? usageOfKey(key) } : [],
    ),
    hosts: HOSTS,
    battery: { percent: 50 },
  },
  {
    spec: "g613",
    description: "G613 on a Lightspeed receiver: a keyboard with six G keys",
    name: "G613 Wireless Mechanical Gaming Keyboard",
    shortName: "G613",
    kind: "keyboard",
    link: { type: "receiver", family: "lightspeed" },
    productIds: { bluetooth: 0xb34f, wireless: 0x4065 },
    protocol: [4, 2],
    features: featureTable(`0003v2 0005 1d4b 0020 0007 1000 1814v1 1815v1 1b04v3 1bc0v1 4100 4522 4540 8010 8060 00c2
      1802i 1803i 1806v3i 1813i 1805i 1830i 1890i 1891i 18a1i 1df3i 1e00h 1eb0i 1861i 18b1i`),
    controls: [
      ...[1, 2].map(
        (host): Control => ({
          id: 0xd0 + host,
          task: 0xad + host,
          flags: 0x60,
          position: host,
          action: { type: "switch-host", host },
        }),
      ),
      ...PLAIN_KEYS,
    ],
    macroKeys: { g: 6 },
    reportRates: { choices: [125, 250, 500, 1000], default: 1000 },
    hosts: ["desktop", "laptop"],
    battery: { percent: 80 },
  },
  {
    spec: "g815",
    description: "G815 on USB: a keyboard with five G keys, three M keys and an MR key",
    name: "G815 RGB MECHANICAL GAMING KEYBOARD",
    kind: "keyboard",
    link: { type: "usb" },
    productIds: { usb: 0xc33f },
    protocol: [4, 2],
    firmware: [
      { type: 1, prefix: "BOT", version: 0x84000003 },
      { type: 0, prefix: "U1 ", version: 0x31020018 },
    ],
    features: featureTable(`0003v2 0005 0020 00c2 00d0 1bc0 4522 4540 8010 8020 8030 8040 8060 8071 8081v2 8100 1801i
      1802i 1806v5i 18b0i 1e00h 1eb0i`),
    controls: PLAIN_KEYS,
    macroKeys: { g: 5, m: 3 },
    reportRates: { choices: [125, 250, 500, 1000], default: 1000 },
  },
];
