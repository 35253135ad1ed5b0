import type { ProfileFamily } from "../memory.js";
import { legacyFamily } from "./store.js";

export const legacyFamilies: readonly ProfileFamily[] = [legacyFamily];
