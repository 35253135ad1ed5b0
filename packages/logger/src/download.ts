import { LoggerError } from "./errors.js";
import type { DownloadOptions } from "./types.js";

export function checkLimit({ limit }: DownloadOptions): void {
  if (limit === undefined || (Number.isSafeInteger(limit) && limit > 0)) return;
  throw new LoggerError("invalid-value", `The number of records must be a whole number above 0, not ${limit}`);
}

/** A logger that starts at once may have taken its first sample already. */
export function verifyErased(recordCount: number): void {
  if (recordCount <= 1) return;
  throw new LoggerError("mismatch", `The logger accepted the reset, but still holds ${recordCount} records`);
}
