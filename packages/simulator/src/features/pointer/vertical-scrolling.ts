import type { Feature } from "../feature.js";
import { wheelOf } from "./traits.js";

const STANDARD_ROLLER = 1;

export const verticalScrolling: Feature = {
  0: ({ model }) => [
    model.roller?.type ?? STANDARD_ROLLER,
    wheelOf(model)?.notchesPerTurn ?? 0,
    model.roller?.lines ?? 0,
  ],
};
