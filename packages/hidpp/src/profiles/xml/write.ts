import type { DpiStage, Profile } from "../model.js";
import { buttonLines } from "./buttons.js";
import { type Dialect, dialectOf, NOT_APPLICABLE, type ProfileXmlOptions, snakeCase } from "./dialect.js";
import { tag } from "./document.js";
import { lightLines } from "./lights.js";
import { colorText, ledsText } from "./values.js";

type Warn = (message: string) => void;

const NOT_IN_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/u;

function optional<T>(
  name: string,
  value: T | undefined,
  text: (value: T) => Parameters<typeof tag>[1] = String,
): string[] {
  return value === undefined ? [] : tag(name, text(value));
}

function modeLines(stage: DpiStage | null, { perAxis }: Dialect): string[] {
  const { x = 0, y = x, leds } = stage ?? {};
  const axes = perAxis ? [...tag("dpi_x", x), ...tag("dpi_y", y)] : tag("dpi", x);
  return tag("mode", [...axes, ...optional("leds", leds, ledsText)]);
}

function extraLines({ extra = {} }: Profile, { extras, isLegacy }: Dialect, warn: Warn): string[] {
  return Object.entries(extra).flatMap(([name, value]) => {
    const element = [...extras].find(([, field]) => field.name === name)?.[0];
    const isNamedMode = name === "powerMode" && !isLegacy;
    if (element && !isNamedMode) return tag(element, value);
    if (element && value === NOT_APPLICABLE.value) return tag(element, NOT_APPLICABLE.name);
    warn(`${name} ${value} has no XML form, and is left out`);
    return [];
  });
}

function zoneLines({ lights = {} }: Profile, warn: Warn): string[] {
  return Object.entries(lights).flatMap(([zone, light]) => {
    if (light.effect !== "raw") return tag(`${snakeCase(zone)}_effect`, lightLines(light));
    warn(`the effect of the ${zone} light has no XML form, and is left out`);
    return [];
  });
}

function profileLines(profile: Profile, dialect: Dialect, warn: Warn): string[] {
  const { name, buttons, shiftedButtons = [] } = profile;
  const isNameText = !NOT_IN_XML.test(name ?? "");
  if (!isNameText) warn("the name has characters that XML cannot hold, and is left out");
  return tag("profile", [
    ...optional("name", isNameText ? name : undefined),
    ...optional("enabled", dialect.isLegacy && profile.enabled ? undefined : profile.enabled),
    ...optional("leds", profile.leds, ledsText),
    ...optional("modes", profile.dpi, (stages) => stages.flatMap((stage) => modeLines(stage, dialect))),
    ...optional("default_dpi", profile.defaultStage, (stage) => stage - 1),
    ...optional("switched_dpi", profile.shiftStage, (stage) => stage - 1),
    ...optional("report_rate", profile.reportRateHz, (hz) => Math.round(1000 / hz)),
    ...optional("color", profile.color, colorText),
    ...optional("angle_snapping", profile.angleSnapping),
    ...extraLines(profile, dialect, warn),
    ...zoneLines(profile, warn),
    ...optional("buttons", buttons, (plain) =>
      [...plain, ...shiftedButtons].flatMap((binding, index) =>
        buttonLines(binding, dialect.isLegacy, (message) => warn(`button ${index + 1}: ${message}`)),
      ),
    ),
  ]);
}

/** The file that cvuchener's hidpp-persistent-profiles reads. `format` is a store's. */
export function profilesToXml(
  profiles: readonly Profile[],
  format: string,
  { onWarning }: ProfileXmlOptions = {},
): string {
  const dialect = dialectOf(format);
  const lines = profiles.flatMap((profile, index) =>
    profileLines(profile, dialect, (message) => onWarning?.(`Profile ${index + 1}: ${message}`)),
  );
  return `${tag("profiles", lines).join("\n")}\n`;
}
