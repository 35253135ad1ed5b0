import { tenths } from "./bytes.js";
import { LoggerError } from "./errors.js";
import type { Capabilities, Configuration, LimitName } from "./types.js";

type Field = keyof Configuration;

export const CONFIGURATION_FIELDS: Readonly<Record<Field, { readonly label: string; readonly unit: string }>> = {
  startDelayS: { label: "start delay", unit: "s" },
  intervalS: { label: "interval", unit: "s" },
  temperatureHighC: { label: "high temperature limit", unit: "°C" },
  temperatureLowC: { label: "low temperature limit", unit: "°C" },
  humidityHighRh: { label: "high humidity limit", unit: "%RH" },
  humidityLowRh: { label: "low humidity limit", unit: "%RH" },
};

const FIELDS = Object.keys(CONFIGURATION_FIELDS) as Field[];
const LIMIT_PAIRS: readonly [low: LimitName, high: LimitName][] = [
  ["temperatureLowC", "temperatureHighC"],
  ["humidityLowRh", "humidityHighRh"],
];

export function formatField(field: Field, value: number | null): string {
  if (value === null) return "off";
  const { unit } = CONFIGURATION_FIELDS[field];
  return `${unit === "s" ? value : value.toFixed(1)} ${unit}`;
}

/** Refuses what the logger cannot hold, and rounds limits to the tenths that it stores. Needs no device. */
export function checkChange({ ranges }: Capabilities, change: Partial<Configuration>): Partial<Configuration> {
  const checked: Partial<Record<Field, number | null>> = {};
  for (const [name, value] of Object.entries(change)) {
    const field = FIELDS.find((one) => one === name);
    if (!field) throw new LoggerError("invalid-value", `There is no field ${name}; there are ${FIELDS.join(", ")}`);
    if (value === undefined) continue;
    const { min, max, step, canBeOff } = ranges[field];
    const fits = typeof value === "number" && value >= min && value <= max && (step < 1 || value % step === 0);
    if (!fits && !(value === null && canBeOff)) {
      const { label, unit } = CONFIGURATION_FIELDS[field];
      const kind = step < 1 ? "" : step === 1 ? "a whole number " : `a multiple of ${step} `;
      const range = `${kind}from ${min} to ${max} ${unit}${canBeOff ? ", or off" : ""}`;
      throw new LoggerError("invalid-value", `The ${label} must be ${range}, not ${value ?? "off"}`);
    }
    checked[field] = value !== null && step < 1 ? tenths(value) / 10 + 0 : value;
  }
  checkOrder(checked, checked);
  return checked as Partial<Configuration>;
}

function checkOrder(values: Partial<Record<Field, number | null>>, change: object): void {
  for (const [lowField, highField] of LIMIT_PAIRS) {
    const [low, high] = [values[lowField], values[highField]];
    if (!(lowField in change || highField in change) || low == null || high == null || low <= high) continue;
    const sides = `${formatField(lowField, low)}, would be above the high one, ${formatField(highField, high)}`;
    throw new LoggerError("invalid-value", `The ${CONFIGURATION_FIELDS[lowField].label}, ${sides}`);
  }
}

/** The configuration that a checked change leads to, or nothing if it changes nothing. */
export function applyChange(current: Configuration, change: Partial<Configuration>): Configuration | undefined {
  const wanted = { ...current, ...change };
  checkOrder(wanted, change);
  return FIELDS.some((field) => wanted[field] !== current[field]) ? wanted : undefined;
}

export function verifyConfiguration(wanted: Configuration, configuration: Configuration): Configuration {
  const differences = FIELDS.filter((field) => wanted[field] !== configuration[field]).map((field) => {
    const [held, asked] = [configuration[field], wanted[field]].map((value) => formatField(field, value));
    return `its ${CONFIGURATION_FIELDS[field].label} is ${held}, not ${asked}`;
  });
  if (differences.length === 0) return configuration;
  throw new LoggerError("mismatch", `The logger accepted the write, but ${differences.join("; ")}`, { configuration });
}
