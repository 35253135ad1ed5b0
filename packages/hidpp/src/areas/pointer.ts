export type { Dpi } from "../dpi.js";
export { adjustableDpi } from "../features/adjustable-dpi.js";
export { extendedDpi } from "../features/extended-dpi.js";
export { type HiresWheel, hiresWheel, type WheelMode } from "../features/hires-wheel.js";
export {
  type ThumbSensors,
  type ThumbWheel,
  type ThumbWheelInfo,
  type ThumbWheelMode,
  thumbWheel,
} from "../features/thumb-wheel.js";
