import type { Light } from "../model.js";
import { type Source, tag } from "./document.js";
import { colorText, fold, readColor, readInteger, refuse } from "./values.js";

const TYPES = { off: "Off", fixed: "Constant", breathe: "Pulse", cycle: "Cycle" } as const;

export const LIGHT_FIELDS: readonly string[] = ["type", "color", "period", "brightness"];

/** What is left out has the value that cvuchener's tools give it. */
export function readLight(fields: ReadonlyMap<string, Source>): Light {
  const field = (name: string, text: string) => fields.get(name) ?? { text, line: 1 };
  const type = field("type", TYPES.fixed);
  const color = readColor(field("color", "ffffff"));
  const periodMs = readInteger(field("period", "10000"), 0, 0xffff);
  const brightness = readInteger(field("brightness", "100"), 0, 100);
  const lights = [
    { effect: "off" },
    { effect: "fixed", color },
    { effect: "breathe", color, periodMs, brightness },
    { effect: "cycle", periodMs, brightness },
  ] as const;
  return (
    lights.find(({ effect }) => fold(TYPES[effect]) === fold(type.text)) ??
    refuse(type, "Off, Constant, Pulse or Cycle")
  );
}

export function lightLines(light: Exclude<Light, { effect: "raw" }>): string[] {
  return [
    ...tag("type", TYPES[light.effect]),
    ...("color" in light ? tag("color", colorText(light.color)) : []),
    ...("periodMs" in light ? [...tag("period", light.periodMs), ...tag("brightness", light.brightness)] : []),
  ];
}
