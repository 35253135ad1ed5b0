// What 0x8080 and 0x8081 have in common.

/** Colours are 0xRRGGBB, and last until the device loses power. */
export interface KeyLights {
  /** The ids of the LEDs, ascending. */
  getLeds(): Promise<readonly number[]>;
  /** Shows the colours, by LED id, all at once. Other LEDs stay as they are. */
  paint(colors: ReadonlyMap<number, number>): Promise<void>;
}

export function inBatches<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, batch) =>
    items.slice(batch * size, (batch + 1) * size),
  );
}

export function groupIds(ids: Iterable<number>, groupOf: (id: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const id of ids) groups.set(groupOf(id), [...(groups.get(groupOf(id)) ?? []), id]);
  return groups;
}
