import { legacyFamilies } from "./legacy/index.js";
import type { ProfileFamily } from "./memory.js";

/** Asked in order. */
export const profileFamilies: readonly ProfileFamily[] = [...legacyFamilies];
