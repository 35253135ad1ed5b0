/** Each run names consecutive ids from its first, with commas between the names. */
export function namesFromRuns(runs: readonly (readonly [first: number, names: string])[]): ReadonlyMap<number, string> {
  return new Map(runs.flatMap(([first, names]) => names.split(", ").map((name, at) => [first + at, name] as const)));
}

/** Such as `F1, F2, F3`. */
export function numbered(prefix: string, from: number, to: number): string {
  return Array.from({ length: to - from + 1 }, (_, at) => `${prefix}${from + at}`).join(", ");
}
