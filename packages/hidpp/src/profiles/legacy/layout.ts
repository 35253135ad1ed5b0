import { LEGACY_RATES_HZ } from "../../hidpp10/pointer.js";
import type { LegacySensor } from "../../hidpp10/sensors.js";
import { hasValidChecksum } from "../checksum.js";
import type { DecodedProfiles, MemoryImage, ProfileLayout } from "../memory.js";
import type { Profile, ProfileLimits } from "../model.js";
import { BINDING_LENGTH, MAX_PROFILES } from "./bindings.js";
import { encodeProfiles } from "./encode.js";
import type { LegacyFormat } from "./formats.js";
import { MACRO_OPS } from "./macro-code.js";
import { NAME_LENGTH, readName } from "./name.js";
import { ProfileRecord } from "./record.js";
import { LED_COUNT, STAGE_COUNT } from "./stages.js";
import { type LegacyTarget, listProfiles, profileBytes } from "./stored.js";

/** Also those between the round values, which other programs write. */
function everyResolution({ values, encode, decode }: LegacySensor): number[] {
  const [first, last] = [encode(Math.min(...values)), encode(Math.max(...values))];
  return Array.from({ length: last - first + 1 }, (_, index) => decode(first + index));
}

function limitsOf(format: LegacyFormat, sensor: LegacySensor): ProfileLimits {
  const optional = (["color", "angleSnapping"] as const).filter((field) => format[field] !== undefined);
  const extra = Object.entries(format.extra).map(([name, { bit, range = { min: 0, max: 0xff } }]) => [
    name,
    bit ? "boolean" : range,
  ]);
  return {
    profiles: MAX_PROFILES,
    buttons: format.buttons.count,
    fields: ["name", "enabled", "reportRateHz", "dpi", "defaultStage", ...optional, "leds", "buttons", "extra"],
    reportRatesHz: LEGACY_RATES_HZ,
    stages: STAGE_COUNT,
    dpi: everyResolution(sensor),
    dpiPerAxis: sensor.perAxis,
    stageGaps: false,
    leds: LED_COUNT,
    nameLength: NAME_LENGTH,
    lightZones: [],
    specialActions: format.specialActions,
    macroOps: MACRO_OPS,
    bindingBytes: BINDING_LENGTH,
    extra: Object.fromEntries(extra),
  };
}

function decodeProfiles(target: LegacyTarget, image: MemoryImage): DecodedProfiles {
  const { entries, isDirectoryValid } = listProfiles(target, image);
  const warnings = isDirectoryValid
    ? []
    : ["The profile directory is blank or damaged; writing profiles makes a new one"];
  if (entries.length > MAX_PROFILES)
    warnings.push(`Only the first ${MAX_PROFILES} of ${entries.length} profiles are shown`);
  const profiles = entries.slice(0, MAX_PROFILES).map((entry, index): Profile => {
    const warn = (text: string) => warnings.push(`Profile ${index + 1}, on page ${entry.page}, ${text}`);
    const listing = {
      enabled: true,
      leds: Array.from({ length: LED_COUNT }, (_, led) => (entry.leds & (1 << led)) !== 0),
    };
    const [page, bytes] = [image.get(entry.page), profileBytes(target, image, entry)];
    if (!page || !bytes) {
      warn("is blank or out of reach");
      return listing;
    }
    const profile = new ProfileRecord(target.format, target.sensor, bytes).read(image);
    if (!hasValidChecksum(page)) warn("has a wrong checksum");
    if (!profile.dpi) warn("has a resolution that the sensor lacks");
    return { name: readName(bytes.subarray(target.format.size)), ...listing, ...profile };
  });
  return { profiles, warnings };
}

export function legacyLayout(target: LegacyTarget): ProfileLayout {
  return {
    limits: limitsOf(target.format, target.sensor),
    decode: (image) => decodeProfiles(target, image),
    encode: (profiles, image) => encodeProfiles(target, profiles, image),
  };
}
