import type { Unsubscribe } from "@hidkit/hid-transport";
import { cached } from "./async.js";
import { hasCode } from "./errors.js";
import { defineFeature, type Endpoint, type Feature } from "./feature.js";
import type { Payload } from "./payload.js";

export interface BatteryReading {
  readonly percent?: number;
  /** `estimated`: derived from a voltage or a coarse level. */
  readonly accuracy: "exact" | "estimated" | "unknown";
  readonly status: "discharging" | "charging" | "full" | "error" | "unknown";
  readonly millivolts?: number;
}

export interface BatteryCapabilities {
  /** The device measures a percentage. If not, it has only a few coarse levels. */
  readonly exact: boolean;
  /** How many levels it tells apart. */
  readonly levels: number;
  readonly rechargeable: boolean;
}

export interface BatterySource {
  read(): Promise<BatteryReading>;
  onChange(listener: (reading: BatteryReading) => void): Unsubscribe;
  /** Nothing if the device will not say. Events take account of the answer once this or `read` has been called. */
  getCapabilities?(): Promise<BatteryCapabilities | undefined>;
}

type Charge = Pick<BatteryReading, "percent" | "accuracy">;

/** Every battery feature has one function that reads it, and an event 0 of the same layout. */
export function defineBattery(
  id: number,
  fn: number,
  decode: (payload: Payload) => BatteryReading,
): Feature<BatterySource> {
  return defineFeature(id, (endpoint) => ({
    read: async () => decode(await endpoint.call(fn)),
    onChange: (listener) => endpoint.onEvent(0, decode, listener),
  }));
}

/** For a feature whose readings mean more or less, according to what another of its functions says. */
export function openGauge(
  endpoint: Endpoint,
  fn: { readonly read: number; readonly capabilities: number },
  decodeCapabilities: (payload: Payload) => BatteryCapabilities,
  decode: (payload: Payload, capabilities: BatteryCapabilities | undefined) => BatteryReading,
): Required<BatterySource> {
  let known: BatteryCapabilities | undefined;
  const getCapabilities = cached(async () => {
    try {
      known = decodeCapabilities(await endpoint.call(fn.capabilities));
    } catch (error) {
      if (!hasCode(error, "refused", "malformed")) throw error;
    }
    return known;
  });
  return {
    getCapabilities,
    async read() {
      const capabilities = await getCapabilities();
      return decode(await endpoint.call(fn.read), capabilities);
    },
    onChange: (listener) => endpoint.onEvent(0, (payload) => decode(payload, known), listener),
  };
}

export const LEVEL_PERCENT = { critical: 5, low: 20, good: 50, full: 90 } as const;

export function estimateFromLevel(level: keyof typeof LEVEL_PERCENT | undefined): Charge {
  return level ? { percent: LEVEL_PERCENT[level], accuracy: "estimated" } : { accuracy: "unknown" };
}

/** Millivolts of a lithium-polymer cell at 0%, 10% and so on up to 100%: Solaar's figures. */
const MILLIVOLTS_BY_TENTH = [3500, 3671, 3717, 3751, 3778, 3811, 3859, 3922, 3989, 4067, 4186];

export function estimateFromVoltage(millivolts: number): Charge & Pick<BatteryReading, "millivolts"> {
  if (millivolts === 0) return { accuracy: "unknown" };
  const above = MILLIVOLTS_BY_TENTH.findIndex((point) => point > millivolts);
  const [low, high] = [MILLIVOLTS_BY_TENTH[above - 1], MILLIVOLTS_BY_TENTH[above]];
  const tenths = !high ? 10 : !low ? 0 : above - 1 + (millivolts - low) / (high - low);
  return { percent: Math.round(tenths * 10), accuracy: "estimated", millivolts };
}
