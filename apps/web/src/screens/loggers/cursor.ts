/** Of rising times, the index of the nearest. */
export function nearestIndex(times: readonly number[], time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (time > ((times[middle] ?? 0) + (times[middle + 1] ?? 0)) / 2) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a key takes the cursor; nothing for a key that is not the chart's. */
export function moveCursor(at: number, count: number, key: string, isShifted: boolean): number | undefined {
  const [step, page] = [isShifted ? Math.ceil(count / 100) : 1, Math.ceil(count / 10)];
  const moves: Record<string, number> = {
    ArrowLeft: -step,
    ArrowDown: -step,
    ArrowRight: step,
    ArrowUp: step,
    PageDown: -page,
    PageUp: page,
    Home: -count,
    End: count,
  };
  const move = moves[key];
  return move === undefined ? undefined : Math.min(count - 1, Math.max(0, at + move));
}
