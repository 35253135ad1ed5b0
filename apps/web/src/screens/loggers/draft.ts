import { applyChange, type Capabilities, CONFIGURATION_FIELDS, type Configuration, checkChange } from "@hidkit/logger";
import { messageOf } from "../../state/errors.js";
import { type Field, isDuration, QUANTITIES, TIME_UNITS } from "./wording.js";

/** A field as it stands in the form. `scale` is the seconds in its unit of time, and 1 for a limit. */
export interface Entry {
  readonly text: string;
  readonly scale: number;
}

/** The fields that were touched. */
export type Draft = Partial<Record<Field, Entry>>;

export interface Review {
  /** Only what differs from the logger. */
  readonly change: Partial<Configuration>;
  readonly errors: Partial<Record<Field, string>>;
}

/** A duration comes in the largest unit that holds it whole. */
export function entryOf(field: Field, value: number | null): Entry {
  if (value === null) return { text: "off", scale: 1 };
  if (!isDuration(field)) return { text: value.toFixed(1), scale: 1 };
  const scale = value === 0 ? 60 : (TIME_UNITS.find(({ seconds }) => value % seconds === 0)?.seconds ?? 1);
  return { text: String(value / scale), scale };
}

function parseEntry(field: Field, { text, scale }: Entry, canBeOff = false): number | null {
  const typed = text.trim().replace("−", "-");
  if (canBeOff && /^off$/i.test(typed)) return null;
  // A comma is a decimal one, except where it may group thousands.
  if (!/^[+-]?(\d+\.?|\d*\.\d+|\d*,\d\d?)$/.test(typed)) {
    const wanted = `a number such as 2.5${canBeOff ? ", or off" : ""}`;
    throw new Error(`The ${CONFIGURATION_FIELDS[field].label} must be ${wanted}${typed && `, not "${typed}"`}`);
  }
  // In binary, 1.1 hours are not quite 3960 seconds.
  return Number((Number(typed.replace(",", ".")) * scale).toFixed(6));
}

export function review(draft: Draft, current: Configuration, capabilities: Capabilities): Review {
  const change: Partial<Configuration> = {};
  const errors: Review["errors"] = {};
  function check(field: Field, job: () => unknown): void {
    try {
      job();
    } catch (cause) {
      errors[field] = messageOf(cause);
    }
  }
  for (const [field, entry] of Object.entries(draft) as [Field, Entry][]) {
    check(field, () => {
      const value = parseEntry(field, entry, capabilities.ranges[field].canBeOff);
      if (value === current[field]) return;
      const checked = checkChange(capabilities, { [field]: value });
      if (checked[field] !== current[field]) Object.assign(change, checked);
    });
  }
  for (const { low, high } of QUANTITIES) {
    const pair = Object.fromEntries(Object.entries(change).filter(([field]) => field === low || field === high));
    if (!errors[low] && !errors[high]) check(low in pair ? low : high, () => applyChange(current, pair));
  }
  return { change, errors };
}
