// The usages of the HID Usage Tables, under the names that cvuchener's files give them.
import type { Source } from "./document.js";
import { fold, maskText, readInteger, readMask } from "./values.js";

/** Each run is a first usage, and the names from there on. */
type Runs = readonly (readonly [number, string])[];

const numbered = (prefix: string, numbers: readonly (number | string)[]) =>
  numbers.map((number) => prefix + number).join();
const upTo = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const each = (prefix: string, names: string) => numbered(`${prefix} `, names.split(","));

const FIRST_MODIFIER = 0xe0;
const KEYS: Runs = [
  [0x04, [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890"].join()],
  [0x28, "Return,Escape,Backspace,Tab,Space,Minus,Equal,LeftBrace,RightBrace,BackSlash,BackSlashISO,SemiColon"],
  [0x34, `Apostrophe,Grave,Comma,Dot,Slash,CapsLock,${numbered("F", upTo(1, 12))}`],
  [0x46, "PrintScreen,ScrollLock,Pause,Insert,Home,PageUp,Delete,End,PageDown,Right,Left,Down,Up,NumLock"],
  [0x54, numbered("KeyPad", ["Slash", "Asterisk", "Minus", "Plus", "Enter", ..."1234567890", "Dot"])],
  [0x64, `102nd,Compose,Power,KeyPadEqual,${numbered("F", upTo(13, 24))}`],
  [FIRST_MODIFIER, "LeftControl,LeftShift,LeftAlt,LeftMeta,RightControl,RightShift,RightAlt,RightMeta"],
];

const CONSUMER: Runs = [
  [0x00, "Unassigned,Consumer Control,Numeric Key Pad,Programmable Buttons"],
  [0x20, "+10,+100,AM/PM"],
  [0x30, "Power,Reset,Sleep,Sleep After,Sleep Mode,Illumination,Function Buttons"],
  [0x40, `Menu,${each("Menu", " Pick,Up,Down,Left,Right,Escape,Value Increase,Value Decrease")}`],
  [0x60, "Data On Screen,Closed Caption,Closed Caption Select,VCR/TV,Broadcast Mode,Snapshot,Still"],
  [0x80, "Selection,Assign Selection,Mode Step,Recall Last,Enter Channel,Order Movie,Channel,Media Selection"],
  [0x88, each("Media Select", "Computer,TV,WWW,DVD,Telephone,Program Guide,Video Phone,Games,Messages,CD,VCR,Tuner")],
  [0x94, `Quit,Help,${each("Media Select", "Tape,Cable,Satellite,Security,Home,Call")}`],
  [0x9c, "Channel Increment,Channel Decrement,Media Select SAP"],
  [0xa0, "VCR Plus,Once,Daily,Weekly,Monthly"],
  [0xb0, "Play,Pause,Record,Fast Forward,Rewind,Scan Next Track,Scan Previous Track,Stop,Eject,Random Play"],
  [0xba, "Select DisC,Enter Disc,Repeat,Tracking,Track Normal,Slow Tracking,Frame Forward,Frame Back,Mark,Clear Mark"],
  [0xc4, "Repeat From Mark,Return To Mark,Search Mark Forward,Search Mark Backwards,Counter Reset,Show Counter"],
  [0xca, "Tracking Increment,Tracking Decrement,Stop/Eject,Play/Pause,Play/Skip"],
  [0xe0, "Volume,Balance,Mute,Bass,Treble,Bass Boost,Surround Mode,Loudness,MPX,Volume Up,Volume Down"],
  [0xf0, "Speed Select,Playback Speed,Standard Play,Long Play,Extended Play,Slow"],
  [0x100, "Fan Enable,Fan Speed,Light,Light Illumination Level,Climate Control Enable,Room Temperature"],
  [0x106, "Security Enable,Fire Alarm,Police Alarm"],
  [0x150, "Balance Right,Balance Left,Bass Increment,Bass Decrement,Treble Increment,Treble Decrement"],
  [0x160, `Speaker System,${each("Channel", "Left,Right,Center,Front,Center Front,Side,Surround")}`],
  [0x168, each("Channel", "Low Frequency Enhancement,Top,Unknown")],
  [
    0x170,
    `Sub-channel,${each("Sub-channel", "Increment,Decrement")},${each("Alternate Audio", "Increment,Decrement")}`,
  ],
  [0x180, "Application Launch Buttons,AL Launch Button Configuration Tool,AL Programmable Button Configuration"],
  [0x183, each("AL", "Consumer Control Configuration,Word Processor,Text Editor,Spreadsheet,Graphics Editor")],
  [0x188, each("AL", "Presentation App,Database App,Email Reader,Newsreader,Voicemail,Contacts/Address Book")],
  [0x18e, each("AL", "Calendar/Schedule,Task/Project Manager,Log/Journal/Timecard,Checkbook/Finance,Calculator")],
  [0x193, each("AL", "A/V Capture/Playback,Local Machine Browser,LAN/WAN Browser,Internet Browser")],
  [0x197, each("AL", "Remote Networking/ISP Connect,Network Conference,Network Chat,Telephony/Dialer,Logon,Logoff")],
  [0x19d, each("AL", "Logon/Logoff,Terminal Lock/Screensaver,Control Panel,Command Line Processor/Run")],
  [0x1a1, each("AL", "Process/Task Manager,Select Tast/Application,Next Task/Application,Previous Task/Application")],
  [0x1a5, "AL Preemptive Halt Task/Application"],
  [
    0x200,
    `Generic GUI Application Controls,${each("AC", "New,Open,Close,Exit,Maximize,Minimize,Save,Print,Properties")}`,
  ],
  [0x21a, each("AC", "Undo,Copy,Cut,Paste,Select All,Find,Find and Replace,Search,Go To,Home,Back,Forward,Stop")],
  [0x227, each("AC", "Refresh,Previous Link,Next Link,Bookmarks,History,Subscriptions,Zoom In,Zoom Out,Zoom")],
  [0x230, each("AC", "Full Screen View,Normal View,View Toggle,Scroll Up,Scroll Down,Scroll,Pan Left,Pan Right,Pan")],
  [0x239, each("AC", "New Window,Tile Horizontally,Tile Vertically,Format")],
];

export interface UsagePage {
  /** A name or a number; nothing is 0. */
  read(source: Source): number;
  text(usage: number): string;
}

function usagePage(runs: Runs, aliases: Record<string, number>, digits: number, expected: string): UsagePage {
  const names = new Map(runs.flatMap(([first, run]) => run.split(",").map((name, index) => [first + index, name])));
  const usages = new Map([
    ...[...names].map(([usage, name]) => [fold(name), usage] as const),
    ...Object.entries(aliases),
  ]);
  usages.set("", 0);
  return {
    read: (source) => usages.get(fold(source.text)) ?? readInteger(source, 0, 16 ** digits - 1, expected),
    text: (usage) => names.get(usage) ?? `0x${usage.toString(16).padStart(digits, "0")}`,
  };
}

export const keys: UsagePage = usagePage(KEYS, { altgr: 0xe6 }, 2, "a key such as A, Return or 0x65");
export const consumerControls: UsagePage = usagePage(
  CONSUMER,
  { "al select task/application": 0x1a2 },
  4,
  "a consumer control such as Volume Up or 0x00e9",
);

const MODIFIER_BITS = new Map([
  ...upTo(0, 7).map((bit) => [fold(keys.text(FIRST_MODIFIER + bit)), 1 << bit] as const),
  ["altgr", 0x40],
]);

export function readModifiers(source: Source): number {
  return readMask(
    source,
    (part) => MODIFIER_BITS.get(fold(part.text)) ?? readInteger(part, 0, 0xff, "a modifier such as LeftControl"),
  );
}

export const modifiersText = (mask: number): string => maskText(mask, (bit) => keys.text(FIRST_MODIFIER + bit));
