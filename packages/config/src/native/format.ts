import type { Config } from "./types.js";

export const LINE_WIDTH = 110;

/** Where a value is written. */
export interface Layout {
  /** Of its first line. */
  readonly indent: string;
  /** One more level. */
  readonly step: string;
  readonly column: number;
  /** Whether it takes several lines even if it fits on one. */
  readonly open?: boolean;
}

/** JSON as a person would lay it out: whatever fits on a line stays on one. */
export function formatConfig(config: Config): string {
  return `${formatValue(config, { indent: "", step: "  ", column: 0, open: true })}\n`;
}

export function formatValue(value: unknown, { indent, step, column, open }: Layout): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const oneLine = inline(value);
  if (members(value).length === 0 || (!open && column + oneLine.length < LINE_WIDTH)) return oneLine;
  const inner = indent + step;
  const lines = members(value).map(
    ([label, item]) => inner + label + formatValue(item, { indent: inner, step, column: inner.length + label.length }),
  );
  return Array.isArray(value) ? `[\n${lines.join(",\n")}\n${indent}]` : `{\n${lines.join(",\n")}\n${indent}}`;
}

export function inline(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const body = members(value)
    .map(([label, item]) => label + inline(item))
    .join(", ");
  if (Array.isArray(value)) return `[${body}]`;
  return body ? `{ ${body} }` : "{}";
}

function members(container: object): [label: string, value: unknown][] {
  return Object.entries(container)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => [Array.isArray(container) ? "" : `${JSON.stringify(key)}: `, item]);
}
