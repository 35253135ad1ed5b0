// Layout: libratbag, Solaar, cvuchener's hidpp and OpenMouse, with captures of formats 1 to 4. The names of the lighting
// zones of formats 4 and 5 are from OpenMouse alone.
import { Payload } from "../../payload.js";
import { isBlank } from "../checksum.js";
import type { DpiStage, Profile, ProfileLimits } from "../model.js";
import { sameData } from "../same.js";
import { colorBytes, decodeLight, encodeLight, LIGHT_BYTES } from "./lights.js";

export const STAGES = 5;
export const NAME_LENGTH = 24;

const AT = { rate: 0, defaultStage: 1, shiftStage: 2, dpi: 3, color: 13, angleSnapping: 17, name: 160, lights: 208 };

/** Numbers are little-endian. */
const EXTRAS = [
  { name: "powerMode", at: 16, length: 1, since: 1 },
  { name: "writeCount", at: 18, length: 2, since: 1 },
  { name: "powerSaveSeconds", at: 28, length: 2, since: 3 },
  { name: "powerOffSeconds", at: 30, length: 2, since: 3 },
];

/** By format. */
export const LIGHT_ZONES: Readonly<Record<number, readonly string[]>> = {
  1: [],
  2: ["logo", "side"],
  3: ["logo", "side"],
  4: ["logo", "side", "logoPowerSave", "sidePowerSave"],
  5: ["primary", "secondary", "primaryPassive", "secondaryPassive"],
};

export function extrasOf(format: number): ProfileLimits["extra"] {
  const extras = EXTRAS.filter(({ since }) => format >= since);
  return Object.fromEntries(extras.map(({ name, length }) => [name, { min: 0, max: 256 ** length - 1 }]));
}

const littleEndian = (word: number) => [word & 0xff, word >> 8];
const zoneBytes = (bytes: Uint8Array, index: number) =>
  bytes.subarray(AT.lights + index * LIGHT_BYTES).subarray(0, LIGHT_BYTES);

function wordsAt(sector: Payload, offset: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => sector.u16LittleEndian(offset + 2 * index));
}

const isUnset = (word: number) => word === 0 || word === 0xffff;

/** The G402's factory profile has other data in this place. */
function decodeName(units: readonly number[]): string {
  const length = [...units, 0].findIndex(isUnset);
  const name = String.fromCharCode(...units.slice(0, length));
  return units.slice(length).every(isUnset) && !/[\p{Cc}\p{Cs}]/u.test(name) ? name : "";
}

function decodeStages(words: readonly number[]): (DpiStage | null)[] {
  const stages = words.map((x) => (isUnset(x) ? null : { x }));
  return stages.slice(0, stages.findLastIndex(Boolean) + 1);
}

/** All but the buttons. A field whose bytes make no sense is left out. */
export function decodeFields(bytes: Uint8Array, limits: ProfileLimits): Profile {
  const sector = new Payload(bytes);
  const stage = (at: number) => (sector.u8(at) < STAGES ? sector.u8(at) + 1 : undefined);
  const intervalMs = sector.u8(AT.rate);
  const zones = limits.lightZones.map((zone, index) => [zone, zoneBytes(bytes, index)] as const);
  const extras = EXTRAS.filter(({ name }) => limits.extra[name]);
  const fields: Profile = {
    name: decodeName(wordsAt(sector, AT.name, NAME_LENGTH)),
    reportRateHz: intervalMs >= 1 && intervalMs <= 8 ? Math.round(1000 / intervalMs) : undefined,
    dpi: decodeStages(wordsAt(sector, AT.dpi, STAGES)),
    defaultStage: stage(AT.defaultStage),
    shiftStage: stage(AT.shiftStage),
    color: sector.u24(AT.color),
    angleSnapping: [false, true][sector.u8(AT.angleSnapping)],
    lights: Object.fromEntries(zones.flatMap(([name, zone]) => (isBlank(zone) ? [] : [[name, decodeLight(zone)]]))),
    extra: Object.fromEntries(
      extras.map(({ name, at, length }) => [name, length === 1 ? sector.u8(at) : sector.u16LittleEndian(at)]),
    ),
  };
  const known = limits.fields.filter((field) => fields[field] !== undefined);
  return Object.fromEntries(known.map((field) => [field, fields[field]]));
}

/** In place, and only what differs from the bytes. */
export function encodeFields(wanted: Profile, bytes: Uint8Array, limits: ProfileLimits): void {
  const current = decodeFields(bytes, limits);
  function put<T>(value: T | undefined, old: T | undefined, at: number, encode: (value: T) => number[]): void {
    if (value !== undefined && value !== old) bytes.set(encode(value), at);
  }
  put(wanted.name, current.name, AT.name, (name) =>
    Array.from({ length: NAME_LENGTH }, (_, index) => littleEndian(name.charCodeAt(index) || 0)).flat(),
  );
  put(wanted.reportRateHz, current.reportRateHz, AT.rate, (hz) => [Math.round(1000 / hz)]);
  put(wanted.defaultStage, current.defaultStage, AT.defaultStage, (stage) => [stage - 1]);
  put(wanted.shiftStage, current.shiftStage, AT.shiftStage, (stage) => [stage - 1]);
  put(wanted.color, current.color, AT.color, colorBytes);
  put(wanted.angleSnapping, current.angleSnapping, AT.angleSnapping, (on) => [Number(on)]);
  for (let index = 0; wanted.dpi && index < STAGES; index++)
    put(wanted.dpi[index]?.x ?? 0, current.dpi?.[index]?.x ?? 0, AT.dpi + 2 * index, littleEndian);
  for (const { name, at, length } of EXTRAS)
    put(wanted.extra?.[name], current.extra?.[name], at, (value) => littleEndian(Number(value)).slice(0, length));
  for (const [index, zone] of limits.lightZones.entries()) {
    const light = wanted.lights?.[zone];
    if (light && !sameData(light, current.lights?.[zone])) encodeLight(light, zoneBytes(bytes, index));
  }
}
