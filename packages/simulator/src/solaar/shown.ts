import type { ShownDevice, ShownFeature, ShownValue } from "@hidkit/solaar";

/** Labels are translated, so a setting is told by its feature, the type of its value and its place. */
export interface Shown {
  readonly feature: ShownFeature | undefined;
  readonly switches: readonly boolean[];
  readonly numbers: readonly number[];
  readonly words: readonly string[];
  readonly maps: readonly ReadonlyMap<string, ShownValue>[];
  fact(label: string): string | undefined;
  factNumber(label: string): number | undefined;
}

/** What the output says of the first of these features that the device has. */
export function shown({ features }: ShownDevice, ...ids: number[]): Shown {
  const feature = features.find(({ id }) => ids.includes(id));
  const values = feature?.settings.map(({ value }) => value) ?? [];
  const fact = (label: string) => feature?.facts.get(label);
  return {
    feature,
    switches: values.filter((value) => typeof value === "boolean"),
    numbers: values.filter((value) => typeof value === "number"),
    words: values.filter((value) => typeof value === "string"),
    maps: values.filter((value) => typeof value === "object"),
    fact,
    factNumber: (label) => within(Number.parseFloat(fact(label) ?? ""), 0, 0xffff),
  };
}

/** Nothing for a value that the device could not have reported. */
export function within(value: ShownValue | undefined, min: number, max: number): number | undefined {
  return typeof value === "number" && value >= min && value <= max ? Math.round(value) : undefined;
}

/** The position of a word in a list, in any letter case. */
export function numberOf(word: ShownValue | undefined, words: readonly string[]): number | undefined {
  const index = words.indexOf(String(word).toLowerCase());
  return index < 0 ? undefined : index;
}

/** An absent member must not override a default that it is spread over. */
export function defined<const T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}
