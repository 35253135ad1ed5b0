import { hex } from "../../payload.js";
import { type Binding, type MacroStep, SPECIAL_ACTIONS, type SpecialAction } from "../model.js";
import { type Element, ProfileXmlError, type Source, tag } from "./document.js";
import { isSimple, macroLines, parseMacro } from "./macro-text.js";
import { consumerControls, keys, modifiersText, readModifiers } from "./usage-names.js";
import { buttonsText, fold, readButtons, readInteger, refuse } from "./values.js";

type Names = Partial<Record<SpecialAction, string>>;

const COMMON_NAMES: Names = {
  tiltLeft: "WheelLeft",
  tiltRight: "WheelRight",
  nextDpi: "ResolutionNext",
  previousDpi: "ResolutionPrev",
  nextProfile: "ProfileNext",
  previousProfile: "ProfilePrev",
  batteryLevel: "BatteryLevel",
};
const LEGACY_NAMES: Names = {
  ...COMMON_NAMES,
  cycleDpi: "ResolutionCycleNext",
  cycleDpiBack: "ResolutionCyclePrev",
  cycleProfile: "ProfileCycleNext",
  cycleProfileBack: "ProfileCyclePrev",
};
const ONBOARD_NAMES: Names = {
  ...COMMON_NAMES,
  noAction: "Deactivated",
  cycleDpi: "ResolutionCycle",
  defaultDpi: "ResolutionDefault",
  shiftDpi: "ResolutionSwitch",
  cycleProfile: "ProfileCycle",
  gShift: "GShift",
};

/** An action also goes by its name in JSON, which serves for those that cvuchener's tools lack. */
function readSpecial(source: Source): Binding {
  const word = fold(source.text);
  const index = /^profileswitch(\d{1,3})$/.exec(word)?.[1];
  if (index) return { type: "special", action: "selectProfile", profile: Number(index) + 1 };
  const isNamed = (action: SpecialAction) =>
    [action, LEGACY_NAMES[action], ONBOARD_NAMES[action]].some((name) => name?.toLowerCase() === word);
  return {
    type: "special",
    action: SPECIAL_ACTIONS.find(isNamed) ?? refuse(source, "an action such as ResolutionNext"),
  };
}

function attribute({ attributes, line }: Element, name: string, fallback: string): Source {
  return { text: attributes.get(name) || fallback, line };
}

function readLoop(element: Element): MacroStep[] {
  const parts = new Map<string, MacroStep[]>();
  for (const { name, line, content } of element.children) {
    if (!["pre", "loop", "post"].includes(name) || parts.has(name))
      refuse({ text: `<${name}>`, line }, "one each of <pre>, <loop> and <post>");
    parts.set(name, parseMacro(content, false));
  }
  if (element.content.text.trim()) refuse(element.content, "instructions inside <pre>, <loop> or <post>");
  const [pre = [], loop = [], post = []] = ["pre", "loop", "post"].map((name) => parts.get(name));
  const ms = readInteger(attribute(element, "loop-delay", "0"), 0, 0xffff);
  if (loop.length === 0) return [...pre, { op: "waitForRelease" }, ...post];
  if (ms === 0)
    return [
      ...pre,
      ...loop,
      pre.length > 0 ? { op: "jumpIfHeld", to: pre.length } : { op: "repeatWhileHeld" },
      ...post,
    ];
  const skip: MacroStep = { op: "jumpIfReleased", to: pre.length + loop.length + 2, ms };
  return [...pre, skip, ...loop, { op: "jumpIfHeld", to: pre.length + 1 }, ...post];
}

function readMacro(element: Element): MacroStep[] {
  const type = attribute(element, "type", "simple");
  const kind =
    ["simple", "loop", "advanced"].find((word) => word === fold(type.text)) ?? refuse(type, "simple, loop or advanced");
  const [part] = element.children;
  if (part && kind !== "loop") throw new ProfileXmlError(part.line, `<${part.name}> needs a macro of type="loop"`);
  let held = 0;
  return (kind === "loop" ? readLoop(element) : parseMacro(element.content, kind === "advanced")).map((step) => {
    if (step.op === "consumerDown") held = step.usage;
    return step.op === "consumerUp" ? { ...step, usage: step.usage || held } : step;
  });
}

function readRaw(source: Source): number[] {
  const digits = source.text.replace(/\s/g, "");
  if (!/^([\da-f]{2}){1,8}$/i.test(digits)) refuse(source, "bytes such as 83 04 01");
  return Array.from(digits.matchAll(/../g), ([pair]) => Number.parseInt(pair, 16));
}

export function readButton(element: Element): Binding {
  const { name, line, content } = element;
  switch (name) {
    case "mouse-button":
      return { type: "mouse", buttons: readButtons(content) };
    case "key":
      return { type: "key", modifiers: readModifiers(attribute(element, "modifiers", "")), key: keys.read(content) };
    case "consumer-control":
      return { type: "consumer", usage: consumerControls.read(content) };
    case "special":
      return readSpecial(content);
    case "macro":
      return { type: "macro", steps: readMacro(element) };
    case "disabled":
      return { type: "disabled" };
    case "raw":
      return { type: "raw", bytes: readRaw(content) };
    default:
      return refuse({ text: `<${name}>`, line }, "mouse-button, key, consumer-control, special, macro or disabled");
  }
}

export function buttonLines(binding: Binding, isLegacy: boolean, warn: (message: string) => void): string[] {
  switch (binding.type) {
    case "mouse":
      return tag("mouse-button", buttonsText(binding.buttons));
    case "key":
      return tag(
        "key",
        binding.key ? keys.text(binding.key) : "",
        binding.modifiers ? `modifiers="${modifiersText(binding.modifiers)}"` : "",
      );
    case "consumer":
      return tag("consumer-control", consumerControls.text(binding.usage));
    case "special": {
      const { action, profile = 1 } = binding;
      const name =
        action === "selectProfile" ? `ProfileSwitch${profile - 1}` : (isLegacy ? LEGACY_NAMES : ONBOARD_NAMES)[action];
      if (!name) warn(`cvuchener's tools do not know the action ${action}`);
      return tag("special", name ?? action);
    }
    case "macro":
      return tag(
        "macro",
        macroLines(binding.steps, isLegacy),
        `type="${binding.steps.every(isSimple) ? "simple" : "advanced"}"`,
      );
    case "disabled":
      return tag("disabled", "");
    case "raw":
      warn("it is written as <raw>, which cvuchener's tools take for a disabled button");
      return tag("raw", binding.bytes.map((byte) => hex(byte, 2)).join(" "));
  }
}
