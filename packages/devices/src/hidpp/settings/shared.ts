/**
 * Lets the reads that start in the same tick share one request, as those of `hidkit show` do. A later read asks anew,
 * even while the first is under way, since a write may have come between.
 */
export function shared<T>(read: () => Promise<T>): () => Promise<T> {
  let current: Promise<T> | undefined;
  return () => {
    current ??= Promise.resolve().then(() => {
      current = undefined;
      return read();
    });
    return current;
  };
}
