// Layout: Solaar alone, and only read. Every device seen so far marks the feature hidden, and is then not asked.
import { defineFeature, type Feature } from "../feature.js";

export interface RemainingPairings {
  /** How many more times the device itself can be paired. */
  get(): Promise<number>;
}

export const remainingPairings: Feature<RemainingPairings> = defineFeature(0x1df0, (endpoint) => ({
  get: async () => (await endpoint.call(0)).u8(0),
}));
