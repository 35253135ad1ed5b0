const ORIGINS = ["lowerLeft", "lowerRight", "upperLeft", "upperRight"] as const;

/** The corner at which coordinates start, seen from above with the user below. An unknown one is its number. */
export type TouchOrigin = (typeof ORIGINS)[number] | number;

export function decodeOrigin(byte: number): TouchOrigin {
  return ORIGINS[byte - 1] ?? byte;
}
