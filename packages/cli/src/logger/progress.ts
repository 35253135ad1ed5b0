const CLEAR_LINE = "\r\x1b[K";
const BAR_WIDTH = 30;

export interface ProgressBar {
  update(done: number, total: number): void;
  clear(): void;
}

/** Draws on a terminal only, and only when the percentage changes. */
export function progressBar(output: { readonly isTTY?: boolean; write(text: string): unknown }): ProgressBar {
  let shown: number | undefined;
  return {
    update(done, total) {
      const percent = Math.floor((100 * done) / total);
      if (!output.isTTY || percent === shown) return;
      shown = percent;
      const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
      output.write(`${CLEAR_LINE}[${bar}] ${percent}%  ${done} of ${total} records`);
    },
    clear() {
      if (shown !== undefined) output.write(CLEAR_LINE);
    },
  };
}
