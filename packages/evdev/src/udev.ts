import { existsSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";

export const UDEV_DATA = "/run/udev/data";
/** A node with no record by this age was there before udev, and gets none. */
const SETTLE_MS = 10_000;

const isUdevAtWork = (madeMs: number) => existsSync("/run/udev/control") && Math.abs(Date.now() - madeMs) < SETTLE_MS;

/** What udev knows of an event node, such as `MOUSE_DPI`. Nothing at all while udev is still working on a new one. */
export function udevPropertiesOf(path: string): Record<string, string | undefined> | undefined {
  try {
    const number = readFileSync(`/sys/class/input/${basename(path)}/dev`, "utf8").trim();
    const record = `${UDEV_DATA}/c${number}`;
    const bornMs = statSync(path, { throwIfNoEntry: false })?.birthtimeMs ?? 0;
    // Until udev catches up, a reused number has the record of the device before.
    if (statSync(record).mtimeMs < bornMs && isUdevAtWork(bornMs)) return undefined;
    const lines = readFileSync(record, "utf8").matchAll(/^E:(\w+)=(.*)$/gm);
    return Object.fromEntries(Array.from(lines, ([, name, value]) => [name, value]));
  } catch {
    const madeMs = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    return isUdevAtWork(madeMs) ? undefined : {};
  }
}

/** Reads `400@125 *800@125`, where the star marks the factory setting. */
export function parseMouseDpi(value: string): { cpi?: number; hz?: number } {
  const entries = value.trim().split(/\s+/);
  const chosen = entries.length === 1 ? entries[0] : entries.find((entry) => entry.startsWith("*"));
  const [, cpi, hz] = /^\*?([1-9]\d{0,5})(?:@([1-9]\d{0,5}))?$/.exec(chosen ?? "") ?? [];
  return { ...(cpi && { cpi: Number(cpi) }), ...(hz && { hz: Number(hz) }) };
}
