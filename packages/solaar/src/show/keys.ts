import { findControl } from "../control-names.js";
import { findGesture } from "../gesture-names.js";
import { lookUpIn } from "../name-table.js";
import { findTask } from "../task-names.js";
import type { ShownControl, ShownDevice, ShownGesture, ShownRemapping } from "./types.js";
import { hexNumber } from "./values.js";

const FLAGS = new Map(
  Object.entries({
    mse: 0x01,
    isfn: 0x02,
    nonstandard: 0x04,
    fnsensitive: 0x08,
    reprogrammable: 0x10,
    divertable: 0x20,
    persistentlydivertable: 0x40,
    virtual: 0x80,
    rawxy: 0x100,
    forcerawxy: 0x200,
    analyticskeyevents: 0x400,
    rawwheel: 0x800,
  }),
);

/** Until version 1.1.15 these names meant other controls than they do now. */
const BEFORE_RENAMING = new Map(
  Object.entries({ "Volume Up": 0x1, "Volume Down": 0x2, "Play/Pause": 0x4, "Play Pause": 0x141 }),
);
/** Names that only `solaar show` outputs of old still have. */
const EARLIEST = new Map(
  Object.entries({
    "launc picture viewer": 0x35,
    "rotate right": 0x3d,
    "zoom out as cltr minus": 0x49,
    "left click": 0x50,
    "right click": 0x51,
    "back as button 4": 0x53,
    "back as hid": 0x54,
    "forward as button 5": 0x56,
    "left scroll as ac pan": 0x5b,
    "right scroll as ac pan": 0x5d,
    "ios language swich": 0x8b,
    "win7 minimize as win arrow": 0x90,
    "win7 maximize as win arrow": 0x91,
    "win7 show presentation mode": 0x95,
    "app switch gesture": 0xc3,
    "led toggle": 0x13b,
  }),
);

export type FindControl = (name: string) => number | undefined;

export function controlFinder(hasNewNames: boolean): FindControl {
  return (name) =>
    (hasNewNames ? undefined : BEFORE_RENAMING.get(name)) ??
    findControl(name) ??
    EARLIEST.get(name.toLowerCase()) ??
    hexNumber(/^unknown[_ ]([\da-f]+)$/i.exec(name)?.[1]);
}

function readFlags(text: string): number {
  return text.split(",").reduce((all, word) => {
    const unnamed = hexNumber(/unknown:([\da-f]+)/.exec(word)?.[1]);
    return all | (unnamed ?? FLAGS.get(word.replace(/[^a-z]/g, "")) ?? 0);
  }, 0);
}

/** The rows below "Has N reprogrammable keys". */
export function readControls(lines: readonly string[], find: FindControl): ShownControl[] {
  const controls = lines.flatMap((line, at) => {
    const [, before, after = ""] = /^\d+: (.*?) ?=> (.*)$/.exec(line) ?? [];
    if (before === undefined) return [];
    const [name = "", defaultTask] = before.split(/ ?, default: /i);
    // The oldest form is one line: the control, its task, then the flags.
    const firstFlag = /(?: |^)(mse|is fn|nonstandard|fn sensitive|reprogrammable|divertable)\b/i.exec(after)?.index;
    const taskName = defaultTask ?? after.slice(0, firstFlag);
    const below = [lines[at + 1], lines[at + 2]].map((one = "") => one.toLowerCase());
    const traits = below[0]?.includes("pos:") ? below[0] : after.slice(firstFlag ?? after.length).toLowerCase();
    const reporting = below[1]?.startsWith("reporting:") ? below[1] : "";
    const numberAfter = (label: string) => Number(new RegExp(`${label}:(\\d+)`).exec(traits)?.[1] ?? 0);
    const groups = Array.from(traits.matchAll(/\bg([1-8])\b/g), ([, group]) => 1 << (Number(group) - 1));
    const control = {
      name,
      id: find(name),
      task: findTask(taskName),
      flags: readFlags(traits),
      position: numberAfter("pos"),
      group: numberAfter("group"),
      groupMask: groups.reduce((mask, bit) => mask | bit, numberAfter("gmask")),
      diverted: /[:,] diverted/.test(reporting),
      rawXY: /[:,] raw.xy.diverted/.test(reporting),
    };
    return [{ control, taskName, target: defaultTask === undefined ? taskName : after }];
  });
  // A target is printed as the task of the control that it stands for, or as that control.
  return controls.map(({ control, taskName, target }) => {
    const isOwn = target === taskName || target === control.name;
    const other = controls.find((one) => one.taskName === target || one.control.name === target)?.control;
    return { ...control, mappedTo: isOwn ? control.id : (other ?? control).id };
  });
}

/** The rows below "Has N persistent remappable keys". */
export function readRemappings(lines: readonly string[], find: FindControl): ShownRemapping[] {
  return lines.flatMap((line) => {
    const [, name, action = "", remapped] = /^\d+: (.*?) ?=> (.*?)( \(remapped\))?$/i.exec(line) ?? [];
    return name === undefined ? [] : [{ id: find(name), action, remapped: remapped !== undefined }];
  });
}

/** The rows below "Has N gesture(s)". */
export function readGestures(lines: readonly string[]): ShownGesture[] {
  return lines.flatMap((line) => {
    const [, name = "", rest = ""] = /^(.*?) (enabled ?\(.*)$/i.exec(line) ?? [];
    const id = findGesture(name);
    const switchAfter = (label: string) => {
      const word = new RegExp(`${label}[: ]*\\( ?\\d+\\)[: ]*(\\w+)`, "i").exec(rest)?.[1];
      return word === undefined ? undefined : word.toLowerCase() === "true";
    };
    return id === undefined ? [] : [{ id, enabled: switchAfter("enabled"), diverted: switchAfter("diverted") }];
  });
}

const findParam = lookUpIn([[1, "ExtraCapabilities PixelZone RatioZone ScaleFactor"]]);

/** The other rows there. Those that hold several numbers come without a value. */
export function readGestureValues(lines: readonly string[]): Pick<ShownDevice, "gestureParams" | "gestureSpecs"> {
  const rowsOf = (word: string, idOf: (name: string, number: number) => number | undefined) =>
    lines.flatMap((line) => {
      const [, name, number, value] = new RegExp(`^(.*?) ${word} ?\\( ?(\\d+)\\): ?(\\d+)?`, "i").exec(line) ?? [];
      const id = name === undefined ? undefined : idOf(name, Number(number));
      return id === undefined ? [] : [{ id, value: value === undefined ? undefined : Number(value) }];
    });
  return { gestureParams: rowsOf("value", findParam), gestureSpecs: rowsOf("spec", (_, id) => id) };
}
