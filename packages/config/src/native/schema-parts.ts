import * as z from "zod";
import { findButton, unknownButtonMessage } from "./buttons.js";
import { DISTANCE_HELP, parseDistance } from "./distance.js";
import type { Report } from "./rules.js";

// Before any schema is made: zod would try `eval`, which a page's content policy reports as a violation.
if ("document" in globalThis) z.config({ jitless: true });

export function rule<T>(check: (value: T, report: Report) => void): (value: T, context: z.RefinementCtx) => void {
  return (value, context) =>
    check(value, (message, key) => context.addIssue({ code: "custom", message, path: key ? [key] : [] }));
}

type Group<Shape extends z.ZodRawShape> = z.ZodObject<
  { -readonly [K in keyof Shape]: z.ZodOptional<Shape[K]> },
  z.core.$strict
>;
type OrUnset<T extends z.core.SomeType> = z.ZodUnion<readonly [z.ZodEnum<{ unset: "unset" }>, T]>;

/** Every key is optional. */
export function group<Shape extends z.ZodRawShape>(shape: Shape): Group<Shape> {
  return z.strictObject(shape).partial() as Group<Shape>;
}

export function orUnset<T extends z.core.SomeType>(schema: T): OrUnset<T> {
  return z.union([z.enum(["unset"]), schema]);
}

/** Every key is optional, and may be "unset". */
export function unsettable<Shape extends z.ZodRawShape>(
  shape: Shape,
): Group<{ [K in keyof Shape]: OrUnset<Shape[K]> }> {
  const entries = Object.entries(shape).map(([key, schema]) => [key, orUnset(schema)]);
  return group(Object.fromEntries(entries) as { [K in keyof Shape]: OrUnset<Shape[K]> });
}

export function oneOrMany<T extends z.ZodType>(item: T, expected: string): z.ZodUnion<readonly [T, z.ZodArray<T>]> {
  return z.union([item, z.array(item).min(1)], `expected ${expected}, or a list of them`);
}

export const name: z.ZodString = z.string().trim().min(1);

export const button: z.ZodString = name.refine((text) => findButton(text) !== undefined, {
  error: ({ input }) => unknownButtonMessage(String(input)),
});

export const distance: z.ZodType<string | number> = z
  .union([z.number(), z.string()], DISTANCE_HELP)
  .refine((value) => parseDistance(value) !== undefined, DISTANCE_HELP);

export const modifiers: z.ZodType<("ctrl" | "shift" | "alt" | "super")[]> = z
  .array(z.enum(["ctrl", "shift", "alt", "super"]))
  .describe("Exactly these must be down; any may be, if this is left out");
