import { formatUri, parseUri } from "@hidkit/pointing";

/** The control for one key of a URI. */
export type Knob = { readonly key: string; readonly label: string } & (
  | { readonly kind: "switch"; readonly on: string }
  | { readonly kind: "stops"; readonly stops: readonly number[] }
  | { readonly kind: "number"; readonly min: number; readonly max: number; readonly step: number }
);

export interface Preset {
  readonly name: string;
  readonly uri: string;
  readonly knobs: readonly Knob[];
}

const number = (key: string, label: string, min: number, max: number, step: number): Knob => ({
  kind: "number",
  key,
  label,
  min,
  max,
  step,
});
const flag = (key: string, label: string, on = "true"): Knob => ({ kind: "switch", key, label, on });

const PHYSICAL = flag("normalize", "Same feel on any mouse", "physical");
/** `{unit}` is the URI's own unit of speed. */
const OFFSET = number("offset", "Starts at ({unit})", 0, 20, 0.5);
const CAP = number("cap", "Cap (0 for none)", 0, 5, 0.1);
const RATE = number("accel", "Acceleration", 0, 0.3, 0.005);
const SMOOTH = number("smooth", "Smoothness", 0, 1, 0.05);

const rawAccel = (style: string, query: string, ...knobs: Knob[]): Preset => ({
  name: `Raw Accel ${style}`,
  uri: `accel:${style}${query}`,
  knobs: [number("sens", "Sensitivity", 0.05, 3, 0.05), ...knobs, flag("gain", "Raw Accel's Gain switch")],
});

export const PRESETS: readonly Preset[] = [
  {
    name: "macOS",
    uri: "osx:?normalize=physical",
    knobs: [
      {
        kind: "stops",
        key: "setting",
        label: "Tracking speed",
        stops: [0, 0.125, 0.5, 0.6875, 0.875, 1, 1.5, 2, 2.5, 3],
      },
      PHYSICAL,
    ],
  },
  {
    name: "Windows",
    uri: "windows:?normalize=physical",
    knobs: [number("slider", "Pointer speed", -5, 5, 1), flag("epp", "Enhance pointer precision"), PHYSICAL],
  },
  {
    name: "libinput",
    uri: "libinput:adaptive?normalize=physical",
    knobs: [number("speed", "Speed", -1, 1, 0.05), PHYSICAL],
  },
  {
    name: "X11",
    uri: "xorg:classic?normalize=physical",
    knobs: [
      number("num", "Acceleration", 1, 20, 1),
      number("den", "Divided by", 1, 10, 1),
      number("thr", "Threshold", 0, 20, 1),
      PHYSICAL,
    ],
  },
  { name: "Flat", uri: "constant:", knobs: [number("cdgain", "Gain", 0.5, 30, 0.5)] },
  rawAccel("linear", "?accel=0.05", RATE, OFFSET, CAP),
  rawAccel("classic", "?accel=0.05&exponent=2.5", RATE, number("exponent", "Power", 1.1, 5, 0.1), OFFSET, CAP),
  rawAccel("natural", "", number("decay", "Decay rate", 0.01, 1, 0.01), number("limit", "Limit", 0.1, 5, 0.1), OFFSET),
  rawAccel(
    "jump",
    "?at=5",
    number("at", "Jumps at ({unit})", 0.5, 30, 0.5),
    number("to", "Jumps to", 0.1, 5, 0.1),
    SMOOTH,
  ),
  rawAccel("power", "", number("scale", "Scale", 0.1, 5, 0.1), number("exponent", "Exponent", 0.01, 1, 0.01), CAP),
  rawAccel(
    "synchronous",
    "",
    number("syncSpeed", "Central speed ({unit})", 0.5, 30, 0.5),
    number("motivity", "Motivity", 1.1, 5, 0.1),
    number("gamma", "Gamma", 0.1, 5, 0.1),
    SMOOTH,
  ),
];

const familyOf = (uri: string) => uri.split("?")[0];

/** Takes a URI as a transfer function gives it back. */
export function presetOf(uri: string): Preset | undefined {
  return PRESETS.find((preset) => familyOf(preset.uri) === familyOf(uri));
}

export function withValue(uri: string, key: string, value: string): string {
  const parsed = parseUri(uri);
  // `f` is another way to set the slider of macOS and Windows, and would win.
  const replaced = key === "setting" || key === "slider" ? [key, "f"] : [key];
  return formatUri({
    ...parsed,
    query: [[key, value], ...parsed.query.filter(([other]) => !replaced.includes(other))],
  });
}
