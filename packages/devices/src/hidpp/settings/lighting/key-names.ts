// Linux's key names in lower case, where it has one. Ids: Solaar, OpenRGB, and keyleds' tracker for 0x8081.
import { KEY_BLOCKS } from "@hidkit/hidpp";

type Row = readonly [id: number, name: string];

const from = (first: number, names: string): Row[] => names.split(/\s+/).map((name, index) => [first + index, name]);
const shifted = (by: number, rows: readonly Row[]): Row[] => rows.map(([id, name]) => [id + by, name]);

/** By HID usage. `isoBackslash` is the key beside the tall Enter, which Linux does not tell from `backslash`. */
const TYPING = from(
  0x04,
  `a b c d e f g h i j k l m n o p q r s t u v w x y z 1 2 3 4 5 6 7 8 9 0 enter esc backspace tab space minus equal
  leftbrace rightbrace backslash isoBackslash semicolon apostrophe grave comma dot slash capslock f1 f2 f3 f4 f5 f6 f7
  f8 f9 f10 f11 f12 sysrq scrolllock pause insert home pageup delete end pagedown right left down up numlock kpslash
  kpasterisk kpminus kpplus kpenter kp1 kp2 kp3 kp4 kp5 kp6 kp7 kp8 kp9 kp0 kpdot 102nd compose`,
);
const MODIFIERS = "leftctrl leftshift leftalt leftmeta rightctrl rightshift rightalt rightmeta";

/** By LED id of 0x8080. */
export const BLOCK_KEY_NAMES: ReadonlyMap<number, string> = new Map([
  ...shifted(KEY_BLOCKS.keys << 8, [...TYPING, ...from(0xe0, MODIFIERS)]),
  ...shifted(KEY_BLOCKS.media << 8, [
    ...from(0xb5, "nextsong previoussong stopcd"),
    [0xcd, "playpause"],
    [0xe2, "mute"],
  ]),
  ...shifted(KEY_BLOCKS.gKeys << 8, from(1, "g1 g2 g3 g4 g5 g6 g7 g8 g9")),
  ...shifted(KEY_BLOCKS.logo << 8, from(1, "logo nameplate")),
  ...shifted(KEY_BLOCKS.indicators << 8, from(1, "brightness gameMode capsLed scrollLed numLed")),
]);

/** By LED id of 0x8081, on a keyboard. */
export const KEY_NAMES: ReadonlyMap<number, string> = new Map([
  ...shifted(-3, TYPING),
  ...from(104, MODIFIERS),
  [153, "brightness"],
  ...from(155, "playpause mute nextsong previoussong"),
  ...from(180, "g1 g2 g3 g4 g5"),
  [210, "logo"],
]);

export const numberedLed = (id: number): string => `led${id}`;
