import type { Control, DeviceModel } from "../model.js";
import { TYPING_KEYS } from "../native.js";
import { featureTable } from "./parts.js";

const HOTKEY = 0x464;
const REPROGRAMMABLE_HOTKEY = 0x474;
const F_KEY = 0x47a;

/** Id, task and key. Those with no key send chords that depend on the host's system, and are silent here. */
export type Row = [number, number, string?];

const F_ROW: Row[] = [
  [0xc7, 0xa3, "KEY_BRIGHTNESSDOWN"],
  [0xc8, 0xa4, "KEY_BRIGHTNESSUP"],
  [0xe0, 0xbf],
  [0xe1, 0xc0],
  [0x6e, 0x43],
  [0xe2, 0xc1],
  [0xe3, 0xc2],
  [0xe4, 0x06, "KEY_PREVIOUSSONG"],
  [0xe5, 0x04, "KEY_PLAYPAUSE"],
  [0xe6, 0x05, "KEY_NEXTSONG"],
  [0xe7, 0x03, "KEY_MUTE"],
  [0xe8, 0x02, "KEY_VOLUMEDOWN"],
];
const HOTKEYS: Row[] = [
  [0xe9, 0x01, "KEY_VOLUMEUP"],
  [0x0a, 0x0a, "KEY_CALC"],
  [0xbf, 0x9b, "KEY_SYSRQ"],
  [0xea, 0xc3],
  [0x6f, 0x44],
];

export const HOST_KEYS: readonly Control[] = [1, 2, 3].map((host) => ({
  id: 0xd0 + host,
  task: 0xad + host,
  flags: HOTKEY,
  action: { type: "switch-host", host },
}));

export const fRow = (rows: readonly Row[], flags: number = F_KEY, firstPosition = 1): Control[] =>
  rows.map(([id, task, key], index) => ({ id, task, key, flags, position: firstPosition + index }));

export const hotkeys = (rows: readonly Row[], flags: number = REPROGRAMMABLE_HOTKEY): Control[] =>
  rows.map(([id, task, key]) => ({ id, task, key, flags }));

/** Adds the keys that are not in the control table. */
export const withTypingKeys = (table: readonly Control[]): Control[] => [
  ...table,
  ...TYPING_KEYS.filter((key) => !table.some((row) => row.key === key)).map((key) => ({ key })),
];

const table: Control[] = [
  ...HOST_KEYS,
  ...fRow(F_ROW),
  ...hotkeys(HOTKEYS),
  { id: 0xec, task: 0xb8, key: "KEY_LEFT", flags: HOTKEY },
  { id: 0xeb, task: 0xb6, key: "KEY_RIGHT", flags: HOTKEY },
  { id: 0xde, task: 0x62, flags: 0x402 },
  { id: 0x34, task: 0x62, flags: 0x404 },
];

export const keyboards: readonly DeviceModel[] = [
  {
    spec: "mx-keys",
    description: "MX Keys on a Unifying receiver: a keyboard with divertable keys",
    name: "MX Keys Wireless Keyboard",
    shortName: "MX Keys",
    kind: "keyboard",
    link: { type: "receiver", family: "unifying" },
    productIds: { bluetooth: 0xb35b, wireless: 0x408a },
    protocol: [4, 5],
    firmware: [
      { type: 1, prefix: "BL1", version: 0x08000011 },
      { type: 0, prefix: "MPK", version: 0x12000011 },
      { type: 5, prefix: "", version: 0 },
    ],
    features:
      featureTable(`0003v2 0005 1d4b 0020 0007 1000v1 1b04v4 1814v1 1815v1 1982v1 40a3 4100 4220 4521 4531v1 00c2
      1802i 1803i 1806v5i 1813i 1805i 1830i 1890v5i 1891v5i 18a1i 1df3i 1e00h 1eb0i 1861i 1a20i`),
    controls: withTypingKeys(table),
    hosts: ["desktop", "laptop", "tablet"],
    battery: { percent: 50 },
  },
];
