// What 0x8070 and 0x8071 have in common.
import type { Unsubscribe } from "@hidkit/hid-transport";
import { cached, inSequence } from "./async.js";
import { checkRange, HidppError } from "./errors.js";
import type { Endpoint } from "./feature.js";
import {
  decodeLightEffect,
  encodeLightEffect,
  LIGHT_EFFECT_NAMES,
  type LightEffect,
  type LightParameter,
  lightParametersOf,
} from "./light-effects.js";
import { type Payload, wordBytes } from "./payload.js";

export interface ZoneEffectInfo {
  readonly id: number;
  /** Absent if the effect is unknown, and so cannot be set. */
  readonly name?: string;
  readonly parameters: readonly LightParameter[];
}

export interface LightZone {
  readonly index: number;
  /** Such as `primary` or `logo`. A place that has no name here comes as its number. */
  readonly location: string | number;
  /** Costs one request for each effect, the first time. */
  getEffects(): Promise<readonly ZoneEffectInfo[]>;
}

export interface EffectSync {
  /** Absent for all zones. */
  readonly zone?: number;
  /** How far the effect is into its period. */
  readonly positionMs: number;
}

export interface LightZones {
  getZones(): Promise<readonly LightZone[]>;
  /** Whether the host, and not the firmware, decides what the zones show. */
  getHostControl(): Promise<boolean>;
  setHostControl(host: boolean): Promise<void>;
  /** Until the device loses power. */
  setEffect(zone: number, effect: LightEffect): Promise<void>;
  /** Asks for an `onSync` event once per period, with which several devices can be kept in step. */
  setSyncEvents(on: boolean): Promise<void>;
  onSync(listener: (sync: EffectSync) => void): Unsubscribe;
  /** Shifts the effect of one zone, or of all, in time. */
  correctDrift(driftMs: number, zone?: number): Promise<void>;
}

/** By location number; 0 is unknown. */
export const LIGHT_LOCATIONS: readonly (string | undefined)[] = [
  undefined,
  ...["primary", "logo", "left", "right", "combined"],
  ...[1, 2, 3, 4, 5, 6].map((part) => `primary${part}`),
];

export const ALL_ZONES = 0xff;
/** No known device comes near it, and one that misreads the question must not cost thousands of requests. */
const MAX_COUNT = 32;

function countAt(reply: Payload, offset: number, what: string): number {
  if (reply.u8(offset) <= MAX_COUNT) return reply.u8(offset);
  throw new HidppError("malformed", `The device claims ${reply.u8(offset)} ${what}; the limit is ${MAX_COUNT}`);
}

/** `countOffset` is where `info` has the number of zones, and `zoneOffset` where a zone's reply has its location. */
export function readZones(
  info: Payload,
  { countOffset, zoneOffset }: { countOffset: number; zoneOffset: number },
  askZone: (zone: number) => Promise<Payload>,
  askEffect: (zone: number, effect: number) => Promise<Payload>,
): Promise<LightZone[]> {
  return inSequence(countAt(info, countOffset, "lighting zones"), async (index) => {
    const reply = await askZone(index);
    const getEffects = cached(async () =>
      inSequence(countAt(reply, zoneOffset + 2, "effects"), async (effect) => {
        const id = (await askEffect(index, effect)).u16(2);
        return { id, name: LIGHT_EFFECT_NAMES.get(id), parameters: lightParametersOf(id) };
      }),
    );
    return { index, location: LIGHT_LOCATIONS[reply.u16(zoneOffset)] ?? reply.u16(zoneOffset), getEffects };
  });
}

export function effectsOf(zones: readonly LightZone[], zone: number): Promise<readonly ZoneEffectInfo[]> {
  return (zones[checkRange("The zone", zone, 0, zones.length - 1)] as LightZone).getEffects();
}

/** The zone, the effect's index there, and its parameters. Of two effects with one name, the later is taken. */
export async function encodeZoneEffect(
  zones: readonly LightZone[],
  zone: number,
  effect: LightEffect,
): Promise<number[]> {
  const effects = await effectsOf(zones, zone);
  const index = effects.map(({ name }) => name).lastIndexOf(effect.name);
  const info = effects[index];
  if (!info) throw new HidppError("invalid-argument", `Zone ${zone} has no effect "${effect.name}"`);
  return [zone, index, ...encodeLightEffect(info.id, effect)];
}

export async function decodeZoneEffect(zones: readonly LightZone[], payload: Payload): Promise<LightEffect> {
  const info = (await zones[payload.u8(0)]?.getEffects())?.[payload.u8(1)];
  if (!info)
    throw new HidppError("malformed", `Zone ${payload.u8(0)} shows effect ${payload.u8(1)}, which it does not list`);
  return decodeLightEffect(info.id, payload, 2);
}

export function synchronizing(endpoint: Endpoint, driftFunction: number): Pick<LightZones, "onSync" | "correctDrift"> {
  const decode = (event: Payload) => ({
    ...(event.u8(0) !== ALL_ZONES && { zone: event.u8(0) }),
    positionMs: event.u16(1),
  });
  return {
    onSync: (listener) => endpoint.onEvent(0, decode, listener),
    async correctDrift(driftMs, zone = ALL_ZONES) {
      const drift = checkRange("The drift", driftMs, -0x8000, 0x7fff) & 0xffff;
      await endpoint.call(driftFunction, [zone, 0, ...wordBytes(drift)]);
    },
  };
}

const ANIMATION_ON = 1;
const ANIMATION_OFF = 2;

/** An animation that was never set, 0, plays. */
export function decodeAnimation(state: number): boolean {
  if (state > ANIMATION_OFF) throw new HidppError("malformed", `Unknown animation state ${state}`);
  return state !== ANIMATION_OFF;
}

export const encodeAnimation = (on: boolean): number => (on ? ANIMATION_ON : ANIMATION_OFF);
