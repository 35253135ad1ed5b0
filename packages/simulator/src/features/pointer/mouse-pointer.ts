import { be16, bits } from "../../bytes.js";
import type { Feature } from "../feature.js";
import { sensorsOf } from "./traits.js";

export const mousePointer: Feature = {
  0({ model }) {
    const { acceleration = 1, systemCurve = false, trackball = false } = model.pointerHints ?? {};
    return [...be16(sensorsOf(model)[0]?.defaultDpi ?? 0), acceleration | bits(false, false, systemCurve, trackball)];
  },
};
