import { DeviceError } from "../../../errors.js";

/** Runs of the HID keyboard page, by their first usage, in the names that Linux gives the keys. */
const RUNS: Record<number, string> = {
  4: `a b c d e f g h i j k l m n o p q r s t u v w x y z 1 2 3 4 5 6 7 8 9 0 enter esc backspace tab space minus equal
    leftbrace rightbrace backslash`,
  51: `semicolon apostrophe grave comma dot slash capslock f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 sysrq scrolllock pause
    insert home pageup delete end pagedown right left down up numlock kpslash kpasterisk kpminus kpplus kpenter kp1 kp2
    kp3 kp4 kp5 kp6 kp7 kp8 kp9 kp0 kpdot 102nd compose`,
  224: "leftctrl leftshift leftalt leftmeta rightctrl rightshift rightalt rightmeta",
};
const USAGES = new Map(
  Object.entries(RUNS).flatMap(([first, names]) =>
    names.split(/\s+/).map((name, at) => [name, Number(first) + at] as const),
  ),
);

/** Reads `none`, or names and hexadecimal usages with commas or spaces between them. */
export function parseKeyList(text: string): number[] {
  const words = text.split(/[\s,]+/).filter(Boolean);
  if (words.length === 1 && words[0]?.toLowerCase() === "none") return [];
  return words.map((word) => {
    const usage = /^0x[\da-f]{1,2}$/i.test(word) ? Number(word) : USAGES.get(word.toLowerCase().replace(/^key_/, ""));
    if (usage) return usage;
    const hint = "give names such as tab, f1 or leftmeta, or HID usages such as 0x39";
    throw new DeviceError("invalid-value", `disabledKeys.list: no key is called ${JSON.stringify(word)}; ${hint}`);
  });
}
