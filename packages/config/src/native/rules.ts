// What a schema of shapes cannot say: which keys go together, and which names exist.
import type { SettingValue } from "@hidkit/devices";
import { suggest } from "../diagnostics.js";
import { checkLibinputOption } from "../libinput/options.js";
import { findButton, unknownButtonMessage } from "./buttons.js";
import { findAxis, findKey, splitKeys, unknownAxisMessage, unknownKeyMessage } from "./keys.js";
import { ACTION_NAMES } from "./named-actions.js";
import { checkSetting, settingType } from "./settings.js";
import type { ActionConfig, ButtonConfig, MappingConfig, SwipeConfig, TurnConfig } from "./types.js";

/** `key` is the property at fault, if it is not the whole object. */
export type Report = (message: string, key?: string) => void;

const VERBS = [
  "keys",
  "action",
  "set",
  "toggle",
  "cycle",
  "step",
  "host",
  "layer",
  "run",
  "scroll",
  "sequence",
] as const;
const COMPANIONS = { to: "set", values: "cycle", by: "step" } as const;
const GESTURES = ["tap", "up", "down", "left", "right"] as const;

export function hasGestures(button: ButtonConfig): boolean {
  return GESTURES.some((key) => button[key] !== undefined);
}

function actionKeys(action: ActionConfig): string[] {
  return [...VERBS, ...Object.keys(COMPANIONS)].filter((key) => key in action);
}

export function checkAction(action: ActionConfig, report: Report): void {
  const verbs = VERBS.filter((verb) => action[verb] !== undefined);
  if (verbs.length === 0) report(`needs one of: ${VERBS.join(", ")}`);
  if (verbs.length > 1) report(`can do one thing, but has ${verbs.join(" and ")}`);
  for (const [companion, verb] of Object.entries(COMPANIONS)) {
    if (companion in action !== verb in action) report(`"${verb}" and "${companion}" go together`);
  }
  if (action.distance !== undefined && action.scroll === undefined) report('needs "scroll"', "distance");
  for (const key of splitKeys(action.keys ?? [])) {
    if (findKey(key) === undefined) report(unknownKeyMessage(key), "keys");
  }
  const check = (verb: "set" | "toggle" | "cycle" | "step", samples: SettingValue[], type?: string) => {
    const name = action[verb];
    if (name === undefined) return;
    const known = settingType(name);
    if (type && known && known !== type) report(`${name} is not a ${type}, so "${verb}" cannot change it`, verb);
    else checkSetting(name, samples, false, (message) => report(message, verb));
  };
  check("set", action.to === undefined ? [] : [action.to]);
  check("toggle", [], "boolean");
  check("cycle", action.values ?? []);
  check("step", [], "number");
}

export function checkStroke(stroke: SwipeConfig | TurnConfig, report: Report): void {
  if (stroke.axis === undefined) {
    checkAction(stroke, report);
    if (stroke.multiplier !== undefined) report('needs "axis"', "multiplier");
    if (stroke.every !== undefined && stroke.when !== undefined) report('cannot have both "every" and "when"');
    return;
  }
  if (findAxis(stroke.axis) === undefined) report(unknownAxisMessage(stroke.axis), "axis");
  for (const key of [...actionKeys(stroke), "every", "when"]) if (key in stroke) report('cannot go with "axis"', key);
}

export function checkButton(button: ButtonConfig, report: Report): void {
  if (hasGestures(button)) {
    for (const key of actionKeys(button)) report('cannot go with gestures; move it into "tap"', key);
    return;
  }
  checkAction(button, report);
  if (button.threshold !== undefined) report("applies only to gestures", "threshold");
}

export function checkButtonNames(buttons: Record<string, unknown>, report: Report): void {
  const seen = new Map<number, string>();
  for (const name of Object.keys(buttons)) {
    const id = findButton(name);
    if (id === undefined) report(unknownButtonMessage(name), name);
    else if (seen.has(id)) report(`is the same button as "${seen.get(id)}"`, name);
    else seen.set(id, name);
  }
}

const OUTCOMES = ["press", "release", "tap", "longPress", "up", "down", "left", "right"] as const;

export function checkMapping(mapping: MappingConfig, report: Report): void {
  const outcomes = OUTCOMES.filter((key) => mapping[key]);
  const refuse = (keys: readonly string[], why: string) => {
    for (const key of keys) if (key in mapping) report(why, key);
  };
  if ((mapping.button === undefined) === (mapping.wheel === undefined))
    report('needs "button" or "wheel", but not both');
  if (mapping.pass) refuse(OUTCOMES, 'cannot go with "pass"');
  else if (outcomes.length === 0) report(`needs "pass", or any of: ${OUTCOMES.join(", ")}`);
  else if (mapping.wheel) refuse([...OUTCOMES.slice(1), "with"], 'cannot go with "wheel", which has only "press"');
  else if (mapping.press || mapping.release) refuse(OUTCOMES.slice(2), 'cannot go with "press" or "release"');
  const buttons = [mapping.button ?? [], mapping.with ?? [], mapping.whileHeld ?? []].flat().map(findButton);
  if (new Set(buttons).size < buttons.length) report("names one button twice");
}

export function checkActionNames(actions: Record<string, ActionConfig>, report: Report): void {
  for (const name of Object.keys(actions))
    if (!ACTION_NAMES.some((known) => known === name)) report(`unknown action${suggest(name, ACTION_NAMES)}`, name);
}

export function checkLibinput(options: Record<string, SettingValue>, report: Report): void {
  for (const [name, value] of Object.entries(options)) {
    const problem = checkLibinputOption(name, value);
    if (problem) report(problem, name);
  }
}

export function checkSettings(settings: Record<string, SettingValue>, report: Report): void {
  for (const [name, value] of Object.entries(settings))
    checkSetting(name, value === "unset" ? [] : [value], true, (text) => report(text, name));
}
