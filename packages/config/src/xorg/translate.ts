import { ConfigError, type Diagnostics, type Place, quote } from "../diagnostics.js";
import { LIBINPUT_OPTIONS } from "../libinput/options.js";
import type { LocatedConfig } from "../native/read.js";
import { CONFIG_VERSION, type Scheme } from "../native/types.js";
import { BUTTON_RULES, EMULATE_WHEEL, SCROLL_BUTTON } from "./button-rules.js";
import { readScope } from "./matches.js";
import { type Option, type OptionName, readOptions } from "./options.js";
import type { Section } from "./parser.js";
import { POINTER_RULES, SERVER_ACCELERATION } from "./pointer-rules.js";
import type { Rule } from "./rule.js";
import { intersect, isEmpty, type Scope, toCondition } from "./scope.js";
import { dropIdleUnsets, joinParts } from "./tidy.js";

interface InputClass {
  readonly name?: string;
  readonly place: Place;
  readonly scope: Scope;
  readonly options: ReadonlyMap<OptionName, Option>;
}

const MAX_COMBINATIONS = 5000;

export function translateXorg(sections: readonly Section[], diagnostics: Diagnostics): LocatedConfig {
  const classes = sections.flatMap((section) => readClass(section, diagnostics) ?? []);
  const mice = classes.map((one) => ({ ...one, scope: narrow(one.scope, true) }));
  const sectionsWith = new Map<string, number[]>();
  for (const [index, { options }] of mice.entries())
    for (const name of options.keys()) if (!sectionsWith.get(name)?.push(index)) sectionsWith.set(name, [index]);
  const taken = new Set<Option | undefined>();
  const notes = new Map<Option, Set<string>>();
  let combinations = 0;

  /**
   * X merges option by option, while one native value may come from several options. So a section gives a part for
   * itself, and then one for the mice that it shares with each choice of earlier sections that add an option. In this
   * order, the last part that a mouse matches is the one with all its options.
   */
  function* combine(rule: Rule, { scope, options, place }: InputClass, before: number): Generator<[Scope, Scheme]> {
    if (++combinations > MAX_COMBINATIONS)
      throw new ConfigError("limit", place, `sections combine in over ${MAX_COMBINATIONS} ways; split the file`);
    const take = (name: OptionName) => {
      taken.add(options.get(name));
      return options.get(name)?.value;
    };
    const warn = (name: OptionName, message: string) => {
      const option = options.get(name);
      if (option) notes.set(option, (notes.get(option) ?? new Set()).add(message));
    };
    yield [scope, rule.build({ has: (name) => options.has(name), take, warn })];
    const adding = rule.options.flatMap((name) => (options.has(name) ? [] : (sectionsWith.get(name) ?? [])));
    for (const index of [...new Set(adding)].filter((one) => one < before).sort((a, b) => a - b)) {
      const earlier = mice[index] as InputClass;
      const shared = plausible(intersect(scope, earlier.scope, place), [scope, earlier.scope]);
      if (!isEmpty(shared))
        yield* combine(rule, { place, scope: shared, options: new Map([...earlier.options, ...options]) }, index);
    }
  }

  function mouseParts(own: InputClass, index: number): [Scope, Scheme][] {
    const rules = [...POINTER_RULES, ...BUTTON_RULES].filter((rule) => rule.options.some((n) => own.options.has(n)));
    const [bases, extras] = [[] as Scheme[], [] as [Scope, Scheme][]];
    for (const rule of isEmpty(own.scope) ? [] : rules) {
      const parts = [...combine(rule, own, index)];
      const base = parts[0]?.[1] ?? {};
      const firstChange = parts.findIndex(([, part]) => JSON.stringify(part) !== JSON.stringify(base));
      bases.push(base);
      if (firstChange > 0) extras.push(...parts.slice(firstChange));
    }
    return [[own.scope, joinParts(bases)], ...extras];
  }

  const located = classes.flatMap(({ name, place, scope, options }, index) => {
    const others = narrow(scope, false);
    const handed = isEmpty(others) ? [] : [...options.values()].filter((option) => option.name in LIBINPUT_OPTIONS);
    for (const option of handed) taken.add(option);
    const libinput = Object.fromEntries(handed.map((option) => [option.name, option.value]));
    const parts: [Scope, Scheme][] = [...mouseParts(mice[index] as InputClass, index), [others, { libinput }]];
    return parts.map(([scope, part]) => ({ name, place, scope, part }));
  });

  for (const { options, scope } of classes) {
    for (const option of options.values()) {
      const isIdle = option.name !== "Driver" && !taken.has(option);
      for (const message of isIdle ? [`is ignored: ${whyIdle(option.name, scope)}`] : (notes.get(option) ?? []))
        diagnostics.warn(option.place, `${option.name} ${message}`);
    }
  }
  const everSet = new Set<string>();
  const kept = located.flatMap(({ name, place, scope, part }) => {
    const rest = dropIdleUnsets(part, everSet);
    return rest ? { place, scheme: { ...(name && { name }), if: toCondition(scope, place), ...rest } } : [];
  });
  return {
    config: { version: CONFIG_VERSION, schemes: kept.map(({ scheme }) => scheme) },
    origins: kept.map(({ place }) => place),
  };
}

function readClass(section: Section, diagnostics: Diagnostics): InputClass | undefined {
  const name = section.entries.findLast(({ keyword }) => keyword === "Identifier")?.args[0]?.trim();
  if (name === undefined) diagnostics.warn(section.place, "this section has no Identifier, which X would refuse");
  const scope = readScope(section, diagnostics);
  if (scope) return { name, place: section.place, scope, options: readOptions(section, diagnostics) };
  for (const { keyword, args, place } of section.entries)
    if (keyword === "Option") diagnostics.warn(place, `option ${quote(args[0] ?? "")} is ignored with its section`);
  return undefined;
}

function narrow(scope: Scope, toMice: boolean): Scope {
  return { ...scope, categories: scope.categories.filter((category) => (category === "mouse") === toMice) };
}

/** Sections for many models would otherwise combine without end, for names that hold all of theirs at once. */
function plausible(shared: Scope, sources: readonly Scope[]): Scope {
  const most = Math.max(2, ...sources.flatMap(({ anyOf }) => anyOf.map(({ parts }) => parts.length)));
  return { ...shared, anyOf: shared.anyOf.filter(({ parts }) => parts.length <= most) };
}

function whyIdle(name: OptionName, scope: Scope): string {
  const isAmong = (names: readonly OptionName[]) => names.includes(name);
  if (!scope.categories.includes("mouse")) return "it is for mice, since libinput has no such option";
  if (isAmong(SERVER_ACCELERATION))
    return "X does not heed it with the libinput driver; use AccelProfile and AccelSpeed";
  if (isAmong(SCROLL_BUTTON)) return 'it needs ScrollMethod "button"';
  if (isAmong(EMULATE_WHEEL)) return "it needs EmulateWheel on, with a button";
  if (name.startsWith("Accel")) return "the acceleration profile in force does not use it for motion";
  if (name === "EmulateWheel" || name === "ScrollMethod") return "the driver's own option for this counts";
  return "it does nothing for a mouse";
}
