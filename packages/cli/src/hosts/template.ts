export const FIELDS = ["name", "summary", "percent", "status", "accuracy", "millivolts"] as const;

export type Fields = Readonly<Record<(typeof FIELDS)[number], string | number | undefined>>;

/** Only a word in braces is a field, so a template can be JSON. */
const FIELD = /\{(\w+)\}/g;

export function unknownField(template: string): string | undefined {
  const words = Array.from(template.matchAll(FIELD), ([, word]) => word);
  return words.find((word) => !FIELDS.some((field) => field === word));
}

export function fillTemplate(template: string, fields: Fields): string {
  return template.replace(FIELD, (_, field: keyof Fields) => String(fields[field] ?? "?"));
}
