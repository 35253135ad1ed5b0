// What can be bound on a device, and what the config binds it to.
import { type ButtonConfig, buttonName, findButton, type Scheme, type TurnConfig } from "@hidkit/config";
import type { Inputs } from "@hidkit/devices";
import { inWords } from "../devices/wording.js";

export type Binding = ButtonConfig & TurnConfig;
/** As it stands in a scheme, if it does. */
export type Entry = Binding | "unset" | undefined;

/** A button, or one direction of the thumb wheel. */
export interface Slot {
  readonly id: string;
  readonly section: "buttons" | "thumbwheel";
  /** The config's usual name for it. */
  readonly name: string;
  readonly label: string;
  /** What it does while nothing is bound. */
  readonly usual: string;
  readonly canSwipe: boolean;
}

const KNOWN: Readonly<Record<string, readonly [label: string, usual?: string]>> = {
  left: ["Left button", "Left click"],
  right: ["Right button", "Right click"],
  middle: ["Middle button", "Middle click"],
  back: ["Back button", "Back"],
  forward: ["Forward button", "Forward"],
  gesture: ["Gesture button"],
  smartshift: ["Wheel mode button", "Ratchet or free spin"],
  dpi: ["DPI button"],
  tiltLeft: ["Tilt left", "Scroll left"],
  tiltRight: ["Tilt right", "Scroll right"],
  BTN_FORWARD: ["Button 6"],
  BTN_BACK: ["Button 7"],
  BTN_TASK: ["Button 8"],
};

/** In the order of `PointerEvent.button`. */
export const POINTER_BUTTONS: readonly string[] = ["left", "middle", "right", "back", "forward"];
const ORDINARY = Object.keys(KNOWN).slice(0, POINTER_BUTTONS.length);

/** For mice that cannot be asked which buttons they have. */
export const FURTHER_BUTTONS: readonly string[] = [
  ...Object.keys(KNOWN).slice(ORDINARY.length),
  ...[9, 10, 11, 12, 13, 14, 15, 16].map((number) => `button${number}`),
];

/** One name for all the ways to write a button. */
function usualName(written: string): string {
  const source = findButton(written);
  return source === undefined ? written : buttonName(source);
}

export function buttonSlot(name: string, ownLabel?: string, canSwipe = true): Slot {
  const plain = /^([gm]\d+|mr|BTN_.*|KEY_.*)$/.test(name) ? name.toUpperCase() : inWords(name.replace(/n(\d)/, "n $1"));
  const [label = ownLabel ?? plain, usual = "Its own function"] = KNOWN[name] ?? [];
  return { id: name, section: "buttons", name, label, usual, canSwipe };
}

function turnSlot(name: string, isCrown: boolean): Slot {
  const [label, usual] = isCrown ? [`Crown ${name}`, "Volume"] : [`Thumb wheel ${name}`, `Scroll ${name}`];
  return { id: `thumbwheel.${name}`, section: "thumbwheel", name, label, usual, canSwipe: false };
}

/** `inputs` is absent for a device that cannot be asked. `others` are buttons that were pressed or are bound. */
export function slotsOf(isMouse: boolean, inputs: Inputs | undefined, others: readonly string[]): Slot[] {
  const controls = (inputs?.controls ?? []).filter(({ divertable, virtual }) => divertable && !virtual);
  const all = [
    ...(isMouse ? ORDINARY : []).map((name) => buttonSlot(name)),
    ...controls.map(({ id, name, motion }) => buttonSlot(buttonName(id), name, motion)),
    ...others.map((name) => buttonSlot(usualName(name))),
    // A wheel that cannot be diverted, or a wheel's tilt, is bound through its ordinary events.
    ...(isMouse || inputs?.wheels.includes("thumbwheel") ? ["left", "right"] : []).map((way) =>
      turnSlot(way, !isMouse),
    ),
  ];
  return all.filter((slot, at) => all.findIndex(({ id }) => id === slot.id) === at);
}

/** The slot's key as this scheme writes it, and what it holds. */
export function entryIn(scheme: Scheme | undefined, { section, name }: Slot): { key: string; entry: Entry } {
  const entries = Object.entries(scheme?.[section] ?? {});
  const [key = name, entry] = entries.find(([key]) => (section === "buttons" ? usualName(key) : key) === name) ?? [];
  return { key, entry: entry as Entry };
}

export interface Standing {
  /** In the scheme that is being edited. */
  readonly own: Entry;
  /** What it would have without that. */
  readonly inherited?: Binding;
  readonly effective?: Binding;
  /** The scheme that decides, if it is another one. */
  readonly decidedBy?: Scheme;
}

export function standingOf(slot: Slot, inForce: readonly Scheme[], edited: Scheme | undefined): Standing {
  const setters = inForce.filter((scheme) => entryIn(scheme, slot).entry);
  const bindingIn = (scheme: Scheme | undefined) => {
    const { entry } = entryIn(scheme, slot);
    return entry === "unset" ? undefined : entry;
  };
  const last = setters.at(-1);
  return {
    own: entryIn(edited, slot).entry,
    inherited: bindingIn(setters.findLast((scheme) => scheme !== edited)),
    effective: bindingIn(last),
    decidedBy: last === edited ? undefined : last,
  };
}

/** The other sections of the config that see this slot's input before its binding does. */
export function earlierUses({ section, name }: Slot, inForce: readonly Scheme[]): string[] {
  function since<Part>(pick: (scheme: Scheme) => Part | "unset" | undefined): Part[] {
    const parts = inForce.map(pick);
    return parts.slice(parts.lastIndexOf("unset") + 1).filter((part): part is Part => part !== undefined);
  }
  const mappings = since((scheme) => scheme.mappings).flat();
  if (section === "thumbwheel") return mappings.some(({ wheel }) => wheel === name) ? ["mappings"] : [];
  const { swap, map } = Object.assign({}, ...since((scheme) => scheme.clicks)) as {
    swap?: unknown;
    map?: object | "unset";
  };
  const buttonOf = (parts: readonly { enabled?: boolean; button?: string }[]) => {
    const { enabled = parts.length > 0, button = "middle" }: (typeof parts)[number] = Object.assign({}, ...parts);
    return enabled ? [button] : [];
  };
  const uses = {
    mappings: mappings.flatMap((one) => [one.button ?? [], one.with ?? [], one.whileHeld ?? []].flat()),
    clicks: [...(swap === true ? ["left", "right"] : []), ...Object.keys(typeof map === "object" ? map : {})],
    scrollButton: buttonOf(since((scheme) => scheme.scrollButton)),
    autoScroll: buttonOf(since((scheme) => scheme.autoScroll)),
  };
  return Object.entries(uses).flatMap(([key, buttons]) => (buttons.map(usualName).includes(name) ? key : []));
}
