import { inSequence } from "./async.js";
import { HidppError } from "./errors.js";

const MAX_READINGS = 4;

/**
 * Reads a table whose replies do not say which row they are. A repeated reply would stand for two rows, and hide one.
 * So a table with an id twice counts only once it reads the same again, as a few devices' tables do.
 */
export async function readTable<Row extends { readonly id: number }>(
  count: number,
  read: (index: number) => Promise<Row>,
): Promise<Row[]> {
  let before = "";
  for (let readings = 0; readings < MAX_READINGS; readings++) {
    const rows = await inSequence(count, read);
    const ids = rows.map(({ id }) => id).filter((id) => id !== 0);
    if (new Set(ids).size === ids.length || ids.join() === before) return rows;
    before = ids.join();
  }
  throw new HidppError("timeout", "No two readings of the device's table agree");
}
