import { createRequire } from "node:module";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parsersOf } from "./samples.mjs";

const [USUAL, ROUNDS] = [20, 30];
/** Long runs of these are what makes a careless pattern backtrack. */
const PADDINGS = [" ", "\n", "a", "1", "\\", '"', "/*", "a ", ": ", "("];
const PADDED_LENGTH = 20_000;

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

/** The slowest that a run of padding between any two words makes it, in ms. @param {(text: string) => unknown} parse @param {string} text */
function slowestPadded(parse, text) {
  const once = (/** @type {string} */ padded) => {
    const startMs = performance.now();
    try {
      parse(padded);
    } catch {}
    return performance.now() - startMs;
  };
  let slowest = 0;
  for (const { index } of text.matchAll(/\w+|[^\w ]/g)) {
    for (const padding of PADDINGS) {
      const padded = text.slice(0, index) + "".padEnd(PADDED_LENGTH, padding) + text.slice(index);
      // A record counts only if it repeats, which a garbage collection does not.
      if (once(padded) > slowest) slowest = Math.max(slowest, Math.min(once(padded), once(padded)));
    }
  }
  return slowest;
}

/** What ten times the input costs, and what the worst padding costs against valid input of its length. */
export function parsers() {
  setFlagsFromString("--expose-gc");
  const all = parsersOf((name) => createRequire(import.meta.url)(`../packages/${name}/dist/index.cjs`));
  const growth = Object.entries(all).map(([name, { sample, parse }]) => {
    const [small, large] = [sample(USUAL), sample(USUAL * 10)];
    // Warmed up on the large one, so that both run optimised.
    costOf(() => parse(large));
    const [usual, tenfold] = [costOf(() => parse(small)), costOf(() => parse(large))];
    const ratio = (/** @type {"ms" | "bytes"} */ key) => Number((tenfold[key] / usual[key]).toFixed(1));
    const validMs = (tenfold.ms / large.length) * PADDED_LENGTH;
    const paddedRatio = Number((slowestPadded(parse, sample(1)) / validMs).toFixed(1));
    return [name, { timeRatio: ratio("ms"), memoryRatio: ratio("bytes"), paddedRatio }];
  });
  return { parserGrowth: Object.fromEntries(growth) };
}
