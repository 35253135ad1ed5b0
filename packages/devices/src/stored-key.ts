// What a key can be made to send for good, as text: `ctrl+c`, `playpause`, `btn_middle`, or `raw:` and four bytes.
// The names are evdev's, as in a config's `keys`, and the numbers are those of the HID Usage Tables.
import { type PersistentAction, PERSISTENT_ACTION_TYPES as TYPES } from "@hidkit/hidpp";

/** In the order of their bits. */
const MODIFIERS = ["ctrl", "shift", "alt", "super", "rightctrl", "rightshift", "rightalt", "rightmeta"];

/** Each row names consecutive values of one type, from its first. */
const RUNS: readonly (readonly [type: number, first: number, names: string])[] = [
  [TYPES.key, 0x00, "none"],
  [TYPES.key, 0x04, "a b c d e f g h i j k l m n o p q r s t u v w x y z 1 2 3 4 5 6 7 8 9 0 enter esc backspace tab"],
  [TYPES.key, 0x2c, "space minus equal leftbrace rightbrace backslash"],
  [TYPES.key, 0x33, "semicolon apostrophe grave comma dot slash capslock f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 sysrq"],
  [TYPES.key, 0x47, "scrolllock pause insert home pageup delete end pagedown right left down up numlock kpslash"],
  [TYPES.key, 0x55, "kpasterisk kpminus kpplus kpenter kp1 kp2 kp3 kp4 kp5 kp6 kp7 kp8 kp9 kp0 kpdot 102nd compose"],
  [TYPES.key, 0x66, "power kpequal f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24 open help props front stop again"],
  [TYPES.key, 0x7a, "undo cut copy paste find"],
  [TYPES.key, 0x87, "ro katakanahiragana yen henkan muhenkan"],
  [TYPES.key, 0x90, "hangeul hanja katakana hiragana zenkakuhankaku"],
  [TYPES.consumer, 0x32, "sleep"],
  [TYPES.consumer, 0x6f, "brightnessup brightnessdown"],
  [TYPES.consumer, 0xb2, "record fastforward rewind nextsong previoussong stopcd ejectcd"],
  [TYPES.consumer, 0xcd, "playpause"],
  [TYPES.consumer, 0xe2, "mute"],
  [TYPES.consumer, 0xe9, "volumeup volumedown"],
  [TYPES.consumer, 0x18a, "mail"],
  [TYPES.consumer, 0x192, "calc"],
  [TYPES.consumer, 0x194, "file"],
  [TYPES.consumer, 0x196, "www"],
  [TYPES.consumer, 0x19e, "screenlock controlpanel"],
  [TYPES.consumer, 0x221, "search goto homepage back forward"],
  [TYPES.consumer, 0x227, "refresh"],
  [TYPES.consumer, 0x22a, "bookmarks"],
  [TYPES.consumer, 0x22d, "zoomin zoomout"],
  [TYPES.button, 0x01, "btn_left btn_right"],
  [TYPES.button, 0x04, "btn_middle"],
  [TYPES.button, 0x08, "btn_side"],
  [TYPES.button, 0x10, "btn_extra"],
  [TYPES.sidewaysWheel, 0x4000, "scrollleft"],
  [TYPES.sidewaysWheel, 0x8000, "scrollright"],
];

const NAMED = RUNS.flatMap(([type, first, names]) =>
  names.split(" ").map((name, at) => ({ name, type, value: first + at })),
);

const ALIASES = new Map(
  `control=ctrl leftctrl=ctrl leftshift=shift leftalt=alt altgr=rightalt meta=super win=super leftmeta=super escape=esc
  return=enter del=delete pgup=pageup pgdn=pagedown printscreen=sysrq period=dot`
    .split(/\s+/)
    .map((pair) => pair.split("=") as [string, string]),
);

export function actionOfNumber(bytes: number): PersistentAction {
  return { type: bytes >>> 24, value: (bytes >>> 8) & 0xffff, modifiers: bytes & 0xff };
}

/** Takes any case, spacing and order. Modifiers go with an ordinary key or alone, and with nothing else. */
export function parseStoredKey(text: string): PersistentAction | undefined {
  const raw = /^raw:([\da-f]{8})$/i.exec(text.trim())?.[1];
  if (raw) return actionOfNumber(Number.parseInt(raw, 16));
  const words = text.split("+").map((part) => {
    const word = part.trim().toLowerCase().replace(/^key_/, "");
    return ALIASES.get(word) ?? word;
  });
  const modifiers = MODIFIERS.reduce((mask, name, bit) => (words.includes(name) ? mask | (1 << bit) : mask), 0);
  const [word = "none", ...more] = words.filter((one) => !MODIFIERS.includes(one));
  const key = NAMED.find(({ name }) => name === word);
  if (!key || more.length > 0 || (modifiers && key.type !== TYPES.key)) return undefined;
  return { type: key.type, value: key.value, modifiers };
}

export function formatStoredKey({ type, value, modifiers }: PersistentAction): string {
  const key = NAMED.find((one) => one.type === type && one.value === value);
  if (!key || (modifiers && type !== TYPES.key))
    return `raw:${(type * 2 ** 24 + value * 256 + modifiers).toString(16).padStart(8, "0")}`;
  const held = MODIFIERS.filter((_, bit) => modifiers & (1 << bit));
  return (modifiers && value === 0 ? held : [...held, key.name]).join("+");
}

/** The one spelling that a setting reads back, or nothing if the text names no key. */
export function normalStoredKey(text: string): string | undefined {
  if (text.trim().toLowerCase() === "default") return "default";
  const action = parseStoredKey(text);
  return action && formatStoredKey(action);
}
