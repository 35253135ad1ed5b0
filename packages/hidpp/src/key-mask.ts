/** The keys whose bits are set, counted from 1. The first byte holds the first eight. */
export function keysInMask(bytes: Uint8Array): number[] {
  return [...bytes].flatMap((byte, at) =>
    [1, 2, 3, 4, 5, 6, 7, 8].flatMap((n) => (byte & (1 << (n - 1)) ? 8 * at + n : [])),
  );
}
