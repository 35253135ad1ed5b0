// cvuchener's macro language: `label: Instruction argument "another argument";`
import type { MacroStep } from "../model.js";
import { countLines, ProfileXmlError, type Source } from "./document.js";
import { consumerControls, keys, modifiersText, readModifiers } from "./usage-names.js";
import { buttonsText, readButtons, readInteger, refuse } from "./values.js";

interface Statement {
  readonly labels: readonly string[];
  readonly instruction: Source;
  readonly args: Source[];
}

type Argument = (source: Source) => number;
type Form = readonly [readonly Argument[], (first: number, second: number) => MacroStep | undefined];

const [key, consumer] = [keys.read, consumerControls.read];
const duration: Argument = (source) => readInteger(source, 0, 0xffff);
const notches: Argument = (source) => readInteger(source, -128, 127);
const distance: Argument = (source) => readInteger(source, -0x8000, 0x7fff);

const PLAIN = {
  waitForRelease: "WaitRelease",
  repeatWhileHeld: "RepeatUntilRelease",
  repeatForever: "Repeat",
  end: "End",
} as const;

function instructions(label: Argument): Map<string, Form> {
  const forms = new Map<string, Form>([
    ["noop", [[], () => undefined]],
    ["mousewheel", [[notches], (notches) => ({ op: "wheel", notches })]],
    ["mousehwheel", [[notches], (notches) => ({ op: "hwheel", notches })]],
    ["mousepointer", [[distance, distance], (dx, dy) => ({ op: "move", dx, dy })]],
    ["consumercontrol", [[consumer], (usage) => ({ op: usage ? "consumerDown" : "consumerUp", usage })]],
    ["delay", [[duration], (ms) => ({ op: "delay", ms })]],
    ["shortdelay", [[duration], (ms) => ({ op: "delay", ms })]],
    ["jump", [[label], (to) => ({ op: "jump", to })]],
    ["jumpifpressed", [[label], (to) => ({ op: "jumpIfHeld", to })]],
    ["jumpifreleased", [[duration, label], (ms, to) => ({ op: "jumpIfReleased", to, ms })]],
  ]);
  for (const op of Object.keys(PLAIN) as (keyof typeof PLAIN)[])
    forms.set(PLAIN[op].toLowerCase(), [[], () => ({ op })]);
  for (const [word, way] of [
    ["press", "Down"],
    ["release", "Up"],
  ] as const) {
    const op = `key${way}` as const;
    forms.set(`key${word}`, [[key], (key) => ({ op, modifiers: 0, key })]);
    forms.set(`modifiers${word}`, [[readModifiers], (modifiers) => ({ op, modifiers, key: 0 })]);
    forms.set(`modifierskey${word}`, [[readModifiers, key], (modifiers, key) => ({ op, modifiers, key })]);
    forms.set(`mousebutton${word}`, [[readButtons], (buttons) => ({ op: `button${way}`, buttons })]);
    forms.set(`consumercontrol${word}`, [[consumer], (usage) => ({ op: `consumer${way}`, usage })]);
  }
  return forms;
}

function splitStatements(source: Source): Statement[] {
  const statements: Statement[] = [];
  let { line } = source;
  let labels: string[] = [];
  let open: Statement | undefined;
  for (const [token, quoted, label] of source.text.matchAll(/\s+|;|"([^"]*)"|(\w+):|[^\s;]+/g)) {
    const piece = { text: quoted ?? token, line };
    line += countLines(token);
    if (token === ";") open = undefined;
    else if (!token.trim()) continue;
    else if (open) open.args.push(piece);
    else if (label) labels.push(label);
    else {
      open = { labels, instruction: piece, args: [] };
      statements.push(open);
      labels = [];
    }
  }
  return labels.length > 0 ? [...statements, { labels, instruction: { text: "NoOp", line }, args: [] }] : statements;
}

export const isSimple = (step: MacroStep): boolean => !("to" in step || step.op in PLAIN);

/** A plain `ConsumerControl 0` comes out as the release of usage 0. */
export function parseMacro(source: Source, isAdvanced: boolean): MacroStep[] {
  const statements = splitStatements(source);
  const positions = new Map<string, number>();
  let count = 0;
  for (const { labels, instruction } of statements) {
    for (const label of labels) {
      if (positions.has(label)) throw new ProfileXmlError(instruction.line, `the label ${label} is used twice`);
      positions.set(label, count);
    }
    if (instruction.text.toLowerCase() !== "noop") count++;
  }
  const forms = instructions((label) => positions.get(label.text) ?? refuse(label, "a label of this macro"));
  const steps = statements.flatMap(({ instruction, args }) => {
    const { text, line } = instruction;
    const [readers, build] = forms.get(text.toLowerCase()) ?? refuse(instruction, "an instruction such as KeyPress");
    if (args.length !== readers.length) {
      const hint = args.length > readers.length ? "; is a semicolon or a pair of quotes missing?" : "";
      throw new ProfileXmlError(
        line,
        `${text} takes ${readers.length} value${readers.length === 1 ? "" : "s"}, not ${args.length}${hint}`,
      );
    }
    const [first = 0, second = 0] = args.map((arg, index) => readers[index]?.(arg));
    const step = build(first, second);
    if (step && !isAdvanced && !isSimple(step))
      throw new ProfileXmlError(line, `${text} needs a macro of type="advanced"`);
    return step ?? [];
  });
  if (steps.at(-1)?.op === "end") steps.pop();
  return steps.map((step) => ("to" in step ? { ...step, to: Math.min(step.to, steps.length) } : step));
}

function wordsOf(step: MacroStep, isLegacy: boolean): (string | number)[] {
  const way = step.op.endsWith("Down") ? "Press" : "Release";
  switch (step.op) {
    case "keyDown":
    case "keyUp":
      if (!step.modifiers) return [`Key${way}`, keys.text(step.key)];
      if (!step.key) return [`Modifiers${way}`, modifiersText(step.modifiers)];
      return [`ModifiersKey${way}`, modifiersText(step.modifiers), keys.text(step.key)];
    case "buttonDown":
    case "buttonUp":
      return [`MouseButton${way}`, buttonsText(step.buttons)];
    case "consumerDown":
    case "consumerUp":
      if (!isLegacy) return [`ConsumerControl${way}`, consumerControls.text(step.usage)];
      return ["ConsumerControl", way === "Press" ? consumerControls.text(step.usage) : 0];
    case "wheel":
    case "hwheel":
      return [step.op === "wheel" ? "MouseWheel" : "MouseHWheel", step.notches];
    case "move":
      return ["MousePointer", step.dx, step.dy];
    case "delay":
      return ["Delay", step.ms];
    case "jump":
    case "jumpIfHeld":
      return [step.op === "jump" ? "Jump" : "JumpIfPressed", `step${step.to}`];
    case "jumpIfReleased":
      return ["JumpIfReleased", step.ms, `step${step.to}`];
    default:
      return [PLAIN[step.op]];
  }
}

/** One line for each step, and an `End` unless all are simple. */
export function macroLines(steps: readonly MacroStep[], isLegacy: boolean): string[] {
  const targets = new Set(steps.flatMap((step) => ("to" in step ? step.to : [])));
  const all: readonly MacroStep[] = steps.every(isSimple) ? steps : [...steps, { op: "end" }];
  return all.map((step, index) => {
    const words = wordsOf(step, isLegacy).map((word) => (/^\S+$/.test(String(word)) ? word : `"${word}"`));
    return `${targets.has(index) ? `step${index}: ` : ""}${words.join(" ")};`;
  });
}
