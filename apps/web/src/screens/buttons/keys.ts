// From the browser's names for the positions of keys to the config's.
import { keyCode } from "@hidkit/evdev/codes";

const RENAMED: Readonly<Record<string, string>> = {
  ControlLeft: "ctrl",
  ControlRight: "rightctrl",
  ShiftLeft: "shift",
  ShiftRight: "rightshift",
  AltLeft: "alt",
  AltRight: "altgr",
  MetaLeft: "super",
  MetaRight: "rightmeta",
  OSLeft: "super",
  OSRight: "rightmeta",
  Escape: "esc",
  Backquote: "grave",
  BracketLeft: "leftbrace",
  BracketRight: "rightbrace",
  Quote: "apostrophe",
  Period: "dot",
  IntlBackslash: "102nd",
  IntlRo: "ro",
  IntlYen: "yen",
  Convert: "henkan",
  NonConvert: "muhenkan",
  KanaMode: "katakanahiragana",
  Lang1: "hangeul",
  Lang2: "hanja",
  ContextMenu: "compose",
  PrintScreen: "sysrq",
  NumpadAdd: "kpplus",
  NumpadSubtract: "kpminus",
  NumpadMultiply: "kpasterisk",
  NumpadDivide: "kpslash",
  NumpadDecimal: "kpdot",
  MediaTrackNext: "nextsong",
  MediaTrackPrevious: "previoussong",
  MediaPlayPause: "playpause",
  MediaStop: "stopcd",
  AudioVolumeMute: "mute",
  VolumeMute: "mute",
  BrowserHome: "homepage",
  BrowserFavorites: "bookmarks",
  LaunchMail: "mail",
  LaunchApp2: "calc",
  Eject: "ejectcd",
  Select: "front",
};

/** Nothing for a key that Linux has no such name for. */
export function keyOfCode(code: string): string | undefined {
  const name = code.replace(/^(Key|Digit|Arrow|Audio|Browser)/, "").replace(/^Numpad/, "kp");
  return RENAMED[code] ?? (keyCode(`KEY_${name.toUpperCase()}`) ? name.toLowerCase() : undefined);
}
