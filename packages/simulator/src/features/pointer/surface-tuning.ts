import { fit } from "../../bytes.js";
import type { Feature } from "../feature.js";

/** Made up: no device's values are known. */
export const FACTORY_TUNING: readonly number[] = [16, 10, 16];

/** The tuning can be read and written. The guided measurement is not simulated. */
export const surfaceTuning: Feature = {
  0: ({ state }) => [0, 0, 0, ...state.surfaceTuning, ...FACTORY_TUNING],
  1({ state }, params) {
    state.surfaceTuning = fit(params.bytes, 3);
    return [];
  },
};
