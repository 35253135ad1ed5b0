import { expect, test } from "vitest";
import { FeatureFinder } from "./feature-finder.js";
import { parseMessage } from "./message.js";
import { readTable } from "./read-table.js";

/** Gives these indices in turn, whatever is asked; 0 is "absent". */
function finderOf(indices) {
  return new FeatureFinder(async (id) => {
    const index = indices.shift();
    return index ? { index, id, flags: [], version: 0 } : undefined;
  });
}

test("a repeated reply never gives a feature another's index, and a true one costs no request", async () => {
  const replies = [5, 5, 9, 9, 0, 0, 7];
  const finder = finderOf(replies);
  const found = [];
  for (const id of [0x2201, 0x2110, 0x2111, 0x2121, 0x2150]) found.push((await finder.find(id))?.index);
  expect([found, replies]).toEqual([[5, 9, undefined, undefined, 7], []]);
});

test("where absence is confirmed, a repeated reply hides no feature", async () => {
  const finder = finderOf([0, 0, 9, 9]);
  finder.confirmsAbsence = true;
  expect([await finder.find(0x2111), (await finder.find(0x2110))?.index]).toEqual([undefined, 9]);
});

test.each([
  { replies: [1, 2, 3], ids: [1, 2, 3] },
  { replies: [1, 1, 2, 1, 2, 3], ids: [1, 2, 3] },
  { replies: [1, 1, 2, 1, 1, 2], ids: [1, 1, 2] },
])("the replies $replies are the table $ids", async ({ replies, ids }) => {
  const left = [...replies];
  const rows = await readTable(3, async () => ({ id: left.shift() }));
  expect([rows.map(({ id }) => id), left]).toEqual([ids, []]);
});

test("a long report that was cut short is no message", () => {
  expect([18, 19].map((length) => parseMessage(0x11, new Uint8Array(length)) !== undefined)).toEqual([false, true]);
});
