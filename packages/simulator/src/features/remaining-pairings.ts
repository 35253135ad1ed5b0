import type { Feature } from "./feature.js";

export const remainingPairings: Feature = { 0: ({ model }) => [model.remainingPairings ?? 117] };
