import type { SettingValue } from "@hidkit/devices";
import type { Direction, ModifierName, Smoothing } from "@hidkit/remap";
import type { MqttConfig } from "../mqtt/types.js";
import type { ActionName, Desktop } from "./named-actions.js";

export const CONFIG_VERSION = 1;
export const DEFAULT_LAYER = "default";
/** Counts of travel before a press becomes a swipe. */
export const DEFAULT_THRESHOLD = 50;

export type OneOrMany<T> = T | T[];
/** A number, or hex text such as `"0xb034"`. */
export type UsbId = number | string;

/** `"unset"` takes back what earlier schemes set. */
export type Unsettable<T> = { [K in keyof T]?: T[K] | "unset" };
/** Lines as a number, or text such as `"3"`, `"36px"` or `"2notches"`. A notch is 3 lines, or 60 pixels. */
export type Distance = number | string;

/** Holds one of `keys`, `action`, `set`, `toggle`, `cycle`, `step`, `host`, `layer`, `run`, `scroll` and `sequence`. */
export interface ActionConfig {
  keys?: string | (string | number)[];
  action?: ActionName;
  set?: string;
  to?: SettingValue;
  toggle?: string;
  cycle?: string;
  values?: SettingValue[];
  step?: string;
  by?: number;
  host?: number | "next" | "previous";
  layer?: string;
  /** A shell command. */
  run?: string;
  /** By `distance`, or one notch. */
  scroll?: Direction;
  distance?: Distance;
  /** Each in turn, pressed and released. Sequences do not nest. */
  sequence?: ActionConfig[];
}

/** An action, or an axis, driven by travel. */
export interface StrokeConfig extends ActionConfig {
  every?: number;
  axis?: string | number;
  multiplier?: number;
}

export interface SwipeConfig extends StrokeConfig {
  when?: "release" | "start";
  threshold?: number;
}

export interface TurnConfig extends StrokeConfig {
  when?: "start";
  unit?: "notches" | "counts";
}

/** An action, or gestures. */
export interface ButtonConfig extends ActionConfig {
  tap?: ActionConfig;
  up?: SwipeConfig;
  down?: SwipeConfig;
  left?: SwipeConfig;
  right?: SwipeConfig;
  threshold?: number;
}

/**
 * Buttons are named as in `buttons`: `left`, `right`, `middle`, `back`, `forward` and the other names, a HID++
 * control id such as `"0xc3"`, or an evdev name such as `BTN_TASK`.
 */
export interface MappingConfig {
  /** One of these two. A wheel has only `press`, which acts once per notch. */
  button?: string;
  wheel?: Direction;
  /** Exactly these must be down. Any may be, if it is absent. */
  modifiers?: ModifierName[];
  /** Further buttons that go down together with it. */
  with?: string[];
  /** Buttons that are down before it. */
  whileHeld?: string[];
  /** The input keeps its own function, whatever earlier mappings say. It then has no outcomes. */
  pass?: boolean;
  /** `mode` is `hold` by default. `press` and `release` do not go with the outcomes below them. */
  press?: ActionConfig & { mode?: "hold" | "once" | "repeat" };
  release?: ActionConfig;
  tap?: ActionConfig;
  longPress?: ActionConfig;
  up?: ActionConfig;
  down?: ActionConfig;
  left?: ActionConfig;
  right?: ActionConfig;
  /** For swipes: 50 and 40 counts, and no cool-down, by default. */
  threshold?: number;
  deadZone?: number;
  cooldownMs?: number;
}

export type PointerConfig = Unsettable<{
  /** A transfer function's URI. It replaces an earlier `acceleration`, `speed` and `disableAcceleration`. */
  curve: string;
  /** macOS's curve, on LinearMouse's scales: 0 to 40, and 0 to 1. Either replaces an earlier `curve`. */
  acceleration: number;
  speed: number;
  /** One count is one pixel. */
  disableAcceleration: boolean;
  /** The same as the setting `dpi`. */
  hardwareDPI: number;
  redirectsToScroll: boolean;
  /** Multiplies the counts, before the curve; as do `rotation`, in degrees clockwise, and `matrix`, [a, b, c, d]. */
  factor: number;
  rotation: number;
  matrix: [number, number, number, number];
  /** What the curve takes the mouse and the display to be. */
  cpi: number;
  ppi: number;
}>;

/** `auto` leaves the modifier to applications. A number scales the speed. */
export type ScrollModifierConfig = "auto" | "ignore" | "block" | "turn" | "zoom" | "zoomReversed" | number;

export type ScrollAxisConfig = Unsettable<{
  enabled: boolean;
  reverse: boolean;
  /** Per notch. `"auto"` leaves it as it is. */
  distance: Distance;
  acceleration: number;
  speed: number;
  /** These two merge key by key. */
  modifiers: Partial<Record<ModifierName, ScrollModifierConfig>>;
  smoothed: Partial<Smoothing> & { enabled?: boolean };
}>;

/** The keys at the top are for both axes. */
export type ScrollingConfig = ScrollAxisConfig & { vertical?: ScrollAxisConfig; horizontal?: ScrollAxisConfig };

export type ClicksConfig = Unsettable<{
  /** Left and right. It applies before `map`. */
  swap: boolean;
  /** To a button, `"none"`, or `"scrollUp"`, `"scrollDown"`, `"scrollLeft"` or `"scrollRight"`. Replaced whole. */
  map: Record<string, string>;
  middleEmulation: boolean;
  /** A meta button, or pairs. */
  dragLock: string | Record<string, string>;
  /** Merges key by key. In mode `timeout`, the default, `ms` 0 is off, and `buttons` is left, right and middle by default. */
  debounce: { mode?: "timeout" | "libinput"; ms?: number; buttons?: string[]; fromRelease?: boolean };
}>;

/** Merges key by key; on unless `enabled` is false. */
export interface ScrollButtonConfig {
  enabled?: boolean;
  /** `middle` by default. */
  button?: string;
  lock?: boolean;
  /** 15 by default. */
  countsPerNotch?: number;
  /** 200 by default. */
  clickMs?: number;
  vertical?: boolean | "reversed";
  horizontal?: boolean | "reversed";
}

/** Merges key by key; on unless `enabled` is false. */
export interface AutoScrollConfig {
  enabled?: boolean;
  /** `middle` by default. */
  button?: string;
  modifiers?: ModifierName[];
  /** `toggle` by default. */
  mode?: OneOrMany<"toggle" | "hold">;
  toggleOn?: "shortPress" | "longPress";
  speed?: number;
}

/** `mouse` takes in trackballs and pointing sticks. */
export type Category = "mouse" | "trackball" | "pointingstick" | "touchpad" | "tablet" | "touchscreen" | "keyboard";

export interface DeviceMatcher {
  /** `*` stands for any text, here and in the names of applications and processes. */
  name?: string;
  /** Compare the name letter for letter. */
  exact?: boolean;
  id?: string;
  serial?: string;
  vendor?: UsbId;
  product?: UsbId;
  category?: OneOrMany<Category>;
}

/** Every part must hold; a list holds when any of its entries does. */
export interface Condition {
  device?: OneOrMany<string | DeviceMatcher>;
  /** The focused window's app id or class. */
  app?: OneOrMany<string>;
  parentApp?: OneOrMany<string>;
  groupApp?: OneOrMany<string>;
  processName?: OneOrMany<string>;
  processPath?: OneOrMany<string>;
  display?: OneOrMany<string>;
  layer?: OneOrMany<string>;
  /** None of these may hold. They cannot have a `not` of their own. */
  not?: OneOrMany<Omit<Condition, "not">>;
}

export type HostsConfig = Unsettable<{
  /** When one of these devices changes computer, this one goes along. */
  follow: OneOrMany<string | DeviceMatcher>;
  /** If it was asleep, it is sent after them when it wakes within this time: 30 by default, and 0 for never. */
  catchUpSeconds: number;
}>;

export type BatteryConfig = Unsettable<{
  /** True by default, as is `notify`. */
  warn: boolean;
  /** Percentages; 20, 10 and 5 by default. */
  warnAt: OneOrMany<number>;
  /** A desktop notification, besides the log. */
  notify: boolean;
}>;

export interface Scheme {
  /** For `hidkit status`. */
  name?: string;
  if?: OneOrMany<Condition>;
  defaultLayer?: string;
  /** False: the device sends nothing. */
  enabled?: boolean;
  /** A value may be `"unset"`. */
  settings?: Record<string, SettingValue>;
  pointer?: PointerConfig | "unset";
  scrolling?: ScrollingConfig | "unset";
  clicks?: ClicksConfig | "unset";
  scrollButton?: ScrollButtonConfig | "unset";
  autoScroll?: AutoScrollConfig | "unset";
  buttons?: Record<string, ButtonConfig | "unset">;
  /** Added to those of earlier schemes. */
  mappings?: MappingConfig[] | "unset";
  wheel?: Unsettable<{ up: TurnConfig; down: TurnConfig }>;
  thumbwheel?: Unsettable<{
    left: TurnConfig;
    right: TurnConfig;
    tap: ActionConfig;
    touch: ActionConfig;
    proximity: ActionConfig;
  }>;
  hosts?: HostsConfig | "unset";
  battery?: BatteryConfig | "unset";
  /** For touchpads and tablets, which are never grabbed: options of libinput(4), handed to the desktop. */
  libinput?: Record<string, string | number | boolean>;
}

/** The native config, as it stands in a file. */
export interface Config {
  $schema?: string;
  version: typeof CONFIG_VERSION;
  /** Product ids of devices and receivers to leave alone. */
  ignore?: UsbId[];
  hidpp?: { timeoutMs?: number; softwareId?: number };
  /** Whose shortcuts the named actions press, if not those of the running desktop. */
  desktop?: Desktop;
  /** Replaces what a named action does. */
  actions?: Partial<Record<ActionName, ActionConfig>>;
  mqtt?: MqttConfig;
  /** A file with an `mqtt` section may leave it out. */
  schemes: Scheme[];
}

export function toList<T>(value: OneOrMany<T> | undefined): T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}
