import type { DpiStage, Profile } from "../model.js";
import { readButton } from "./buttons.js";
import { type Dialect, dialectOf, NOT_APPLICABLE, type ProfileXmlOptions } from "./dialect.js";
import { type Element, ProfileXmlError, parseDocument, type Source } from "./document.js";
import { LIGHT_FIELDS, readLight } from "./lights.js";
import { fold, readBoolean, readColor, readInteger, readLeds, refuse } from "./values.js";

interface Context extends Dialect {
  warn(line: number, message: string): void;
}

function onlyChildren(parent: Element, name: string): readonly Element[] {
  const stray = parent.children.find((child) => child.name !== name);
  return stray ? refuse({ text: `<${stray.name}>`, line: stray.line }, `<${name}>`) : childrenOf(parent);
}

function childrenOf({ name, content, children }: Element): readonly Element[] {
  return content.text.trim() ? refuse(content, `only elements in <${name}>`) : children;
}

function distinctChildren(parent: Element): readonly Element[] {
  const seen = new Set<string>();
  for (const { name, line } of childrenOf(parent)) {
    if (seen.has(name)) throw new ProfileXmlError(line, `<${name}> appears twice in <${parent.name}>`);
    seen.add(name);
  }
  return parent.children;
}

function fieldsOf(parent: Element, names: readonly string[], { warn }: Context): Map<string, Source> {
  const fields = new Map<string, Source>();
  for (const { name, line, content } of distinctChildren(parent)) {
    if (names.includes(name)) fields.set(name, content);
    else warn(line, `<${name}> means nothing in <${parent.name}>, and is ignored`);
  }
  return fields;
}

/** cvuchener's tools print what a code works out to, such as 1012 for 1000 dpi, and take any number. */
function readDpi(source: Source, { oddSensor, perAxis, warn }: Context): number {
  const dpi = readInteger(source, 0, 0xffff);
  if (!oddSensor || (perAxis && dpi % 50 === 0)) return dpi;
  const { values, encode, decode } = oddSensor;
  const nearest = dpi >= Math.min(...values) && dpi <= Math.max(...values) ? decode(encode(dpi)) : dpi;
  if (nearest !== dpi) warn(source.line, `${dpi} dpi is taken as ${nearest}, the sensor's nearest step`);
  return nearest;
}

function readMode(mode: Element, context: Context): DpiStage | null {
  const fields = fieldsOf(mode, ["dpi", "dpi_x", "dpi_y", ...(context.isLegacy ? ["leds"] : [])], context);
  const [xSource, ySource, leds] = [fields.get("dpi_x") ?? fields.get("dpi"), fields.get("dpi_y"), fields.get("leds")];
  if (!xSource) throw new ProfileXmlError(mode.line, `<mode> needs <${context.perAxis ? "dpi_x" : "dpi"}>`);
  const x = readDpi(xSource, context);
  const y = ySource ? readDpi(ySource, context) : x;
  if (ySource && y !== x && !context.perAxis)
    refuse(ySource, `${x}, since this format has one resolution for both axes`);
  return x === 0 ? null : { x, ...(context.perAxis && { y }), ...(leds && { leds: readLeds(leds) }) };
}

function readExtra({ name, content }: Element, { extras, isLegacy }: Context): Profile | undefined {
  const extra = extras.get(name);
  if (!extra) return undefined;
  if (name === "power_mode" && !isLegacy) {
    // Empty is how cvuchener's tools print a mode that they cannot name.
    if (!content.text.trim()) return {};
    if (fold(content.text) === fold(NOT_APPLICABLE.name)) return { extra: { [extra.name]: NOT_APPLICABLE.value } };
  }
  return { extra: { [extra.name]: extra.isBoolean ? readBoolean(content) : readInteger(content, -0xff, 0xffff) } };
}

function readZone(element: Element, context: Context): Profile | undefined {
  const zone = /^(\w+)_effect$/.exec(element.name)?.[1]?.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  if (!zone) return undefined;
  const fields = fieldsOf(element, LIGHT_FIELDS, context);
  return fields.size > 0 ? { lights: { [zone]: readLight(fields) } } : {};
}

/** Nothing for an unknown element. */
function readSetting(element: Element, context: Context): Profile | undefined {
  const { content } = element;
  switch (element.name) {
    case "name":
      return { name: content.text.includes("\n") ? content.text.trim() : content.text };
    case "enabled":
      return { enabled: readBoolean(content) };
    case "report_rate":
      return {
        reportRateHz: Math.round(1000 / readInteger(content, 1, 8, "milliseconds between reports, from 1 to 8")),
      };
    case "default_dpi":
      return { defaultStage: readInteger(content, 0, 0xff) + 1 };
    case "switched_dpi": {
      // A mouse without a DPI shift may have 0xFF here.
      const index = readInteger(content, 0, 0xff);
      return index === 0xff ? {} : { shiftStage: index + 1 };
    }
    case "color":
      return { color: readColor(content) };
    case "angle_snapping":
      return { angleSnapping: readBoolean(content) };
    case "leds":
      return { leds: readLeds(content) };
    case "modes":
      return { dpi: onlyChildren(element, "mode").map((mode) => readMode(mode, context)) };
    case "buttons":
      return { buttons: childrenOf(element).map(readButton) };
    case "dir_unknown":
      return {};
    default:
      return readExtra(element, context) ?? readZone(element, context);
  }
}

function readProfile(element: Element, context: Context): Profile {
  let profile: Profile = {};
  for (const child of distinctChildren(element)) {
    const part = readSetting(child, context);
    if (!part || context.lacks.some((key) => key in part)) {
      context.warn(child.line, `<${child.name}> is no setting of this profile format, and is ignored`);
      continue;
    }
    const [extra, lights] = [
      part.extra && { ...profile.extra, ...part.extra },
      part.lights && { ...profile.lights, ...part.lights },
    ];
    profile = { ...profile, ...part, ...(extra && { extra }), ...(lights && { lights }) };
  }
  return profile;
}

/**
 * Reads `<profiles>`, or the single `<profile>` of a temporary one. `format` is a store's. Shifted buttons come after
 * the others, in one list. Throws `ProfileXmlError`.
 */
export function profilesFromXml(text: string, format: string, { onWarning }: ProfileXmlOptions = {}): Profile[] {
  const context: Context = { ...dialectOf(format), warn: (line, message) => onWarning?.(message, line) };
  const root = parseDocument(text);
  if (root.name === "profile") return [readProfile(root, context)];
  if (root.name !== "profiles") refuse({ text: `<${root.name}>`, line: root.line }, "<profiles> or <profile>");
  return onlyChildren(root, "profile").map((profile) => readProfile(profile, context));
}
