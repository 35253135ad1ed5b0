import type { TransferFunction } from "@hidkit/pointing";

export interface Step {
  /** Pixels. */
  readonly x: number;
  readonly y: number;
  readonly handMmPerS: number;
}

const MM_PER_INCH = 25.4;
const FRAME_MS = 16;
const PAUSE_MS = 100;
const SMOOTHING_MS = 40;

/**
 * Applies a curve to a browser's movements. A browser sums the reports of a frame, and many curves go by the size of
 * one report, so each movement is split again into those that the mouse would have sent.
 */
export function createFeel(transfer: TransferFunction): (dx: number, dy: number, timeMs: number) => Step {
  const { cpi, hz } = transfer.input;
  let [lastMs, handMmPerS] = [Number.NEGATIVE_INFINITY, 0];
  return (dx, dy, timeMs) => {
    const starts = timeMs - lastMs > PAUSE_MS;
    const spanMs = starts ? FRAME_MS : Math.max(0, timeMs - lastMs);
    const reports = Math.max(1, Math.round((spanMs * hz) / 1000));
    let [x, y] = [0, 0];
    for (let report = 1; report <= reports; report++) {
      const share = (total: number) =>
        Math.round((total * report) / reports) - Math.round((total * (report - 1)) / reports);
      const [countsX, countsY] = [share(dx), share(dy)];
      if (countsX === 0 && countsY === 0) continue;
      const pixels = transfer.apply(countsX, countsY, Math.round(1000 * (timeMs - spanMs * (1 - report / reports))));
      x += pixels.x;
      y += pixels.y;
    }
    const speed = (((Math.hypot(dx, dy) * MM_PER_INCH) / cpi) * 1000) / Math.max(spanMs, 1000 / hz);
    handMmPerS = starts ? speed : handMmPerS + (speed - handMmPerS) * -Math.expm1(-spanMs / SMOOTHING_MS);
    lastMs = timeMs;
    return { x, y, handMmPerS };
  };
}
