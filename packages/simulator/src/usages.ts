// HID usages, by the evdev names that Linux gives them.

const names = (prefix: string, words: string) => words.split(/\s+/).map((word) => prefix + word);

export const MOUSE_BUTTONS: readonly string[] = names("BTN_", "LEFT RIGHT MIDDLE SIDE EXTRA FORWARD BACK TASK");
export const MODIFIERS: readonly string[] = names(
  "KEY_",
  "LEFTCTRL LEFTSHIFT LEFTALT LEFTMETA RIGHTCTRL RIGHTSHIFT RIGHTALT RIGHTMETA",
);
/** The keyboard page, from usage 4 on. A dash is a usage that shares its key with another. */
export const KEYBOARD_PAGE: readonly string[] = names(
  "KEY_",
  `A B C D E F G H I J K L M N O P Q R S T U V W X Y Z 1 2 3 4 5 6 7 8 9 0 ENTER ESC BACKSPACE TAB SPACE MINUS EQUAL
  LEFTBRACE RIGHTBRACE BACKSLASH - SEMICOLON APOSTROPHE GRAVE COMMA DOT SLASH CAPSLOCK F1 F2 F3 F4 F5 F6 F7 F8 F9 F10
  F11 F12 SYSRQ SCROLLLOCK PAUSE INSERT HOME PAGEUP DELETE END PAGEDOWN RIGHT LEFT DOWN UP`,
);
export const CONSUMER_PAGE: ReadonlyMap<string, number> = new Map([
  ["KEY_BRIGHTNESSUP", 0x6f],
  ["KEY_BRIGHTNESSDOWN", 0x70],
  ["KEY_NEXTSONG", 0xb5],
  ["KEY_PREVIOUSSONG", 0xb6],
  ["KEY_PLAYPAUSE", 0xcd],
  ["KEY_MUTE", 0xe2],
  ["KEY_VOLUMEUP", 0xe9],
  ["KEY_VOLUMEDOWN", 0xea],
  ["KEY_CALC", 0x192],
]);

/** The types of a stored action that send a key. */
const [KEYBOARD, MOUSE, CONSUMER] = [1, 2, 7];

/** As feature 0x1C00 stores it: the type, two bytes of value, and the modifiers. */
export function usageOfKey(key = ""): number[] {
  const consumer = CONSUMER_PAGE.get(key);
  if (consumer) return [CONSUMER, consumer >> 8, consumer & 0xff, 0];
  if (MOUSE_BUTTONS.includes(key)) return [MOUSE, 0, 1 << MOUSE_BUTTONS.indexOf(key), 0];
  return KEYBOARD_PAGE.includes(key) ? [KEYBOARD, 0, KEYBOARD_PAGE.indexOf(key) + 4, 0] : [0, 0, 0, 0];
}

/** A usage that no simulated report can carry gives no key. */
export function keysOfUsage([type, high = 0, low = 0, modifiers = 0]: readonly number[]): string[] {
  const value = (high << 8) | low;
  if (type === MOUSE) return MOUSE_BUTTONS.filter((_, bit) => value & (1 << bit));
  if (type === CONSUMER) return [...CONSUMER_PAGE].flatMap(([key, usage]) => (usage === value ? key : []));
  if (type !== KEYBOARD) return [];
  const key = KEYBOARD_PAGE.filter((name, at) => at + 4 === value && name !== "KEY_-");
  return [...MODIFIERS.filter((_, bit) => modifiers & (1 << bit)), ...key];
}
