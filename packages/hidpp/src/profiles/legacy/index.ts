import type { ProfileFamily } from "../memory.js";

export const legacyFamilies: readonly ProfileFamily[] = [];
