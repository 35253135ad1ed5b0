import { createRequire } from "node:module";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parsersOf } from "./samples.mjs";

const [USUAL, ROUNDS] = [20, 30];

/** The least time, and the median growth of the heap, of several runs. @param {() => unknown} parse */
function costOf(parse) {
  const collectGarbage = runInNewContext("gc");
  const rounds = Array.from({ length: ROUNDS }, () => {
    collectGarbage({ type: "minor" });
    const [startBytes, startMs] = [getHeapStatistics().used_heap_size, performance.now()];
    parse();
    return { ms: performance.now() - startMs, bytes: getHeapStatistics().used_heap_size - startBytes };
  });
  const bytes = rounds.map((round) => round.bytes).sort((a, b) => a - b);
  return { ms: Math.min(...rounds.map(({ ms }) => ms)), bytes: bytes[ROUNDS >> 1] ?? 0 };
}

/** What ten times the input costs. */
export function parsers() {
  setFlagsFromString("--expose-gc");
  const all = parsersOf((name) => createRequire(import.meta.url)(`../packages/${name}/dist/index.cjs`));
  const growth = Object.entries(all).map(([name, { sample, parse }]) => {
    const [small, large] = [sample(USUAL), sample(USUAL * 10)];
    // Warmed up on the large one, so that both run optimised.
    costOf(() => parse(large));
    const [usual, tenfold] = [costOf(() => parse(small)), costOf(() => parse(large))];
    const ratio = (/** @type {"ms" | "bytes"} */ key) => Number((tenfold[key] / usual[key]).toFixed(1));
    return [name, { timeRatio: ratio("ms"), memoryRatio: ratio("bytes") }];
  });
  return { parserGrowth: Object.fromEntries(growth) };
}
