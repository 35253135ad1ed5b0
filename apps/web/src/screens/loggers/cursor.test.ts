import { expect, test } from "vitest";
import { moveCursor, nearestIndex } from "./cursor.js";

test("the pointer takes the nearest record, across a gap and past the ends", () => {
  expect([-5, 4, 6, 59, 61, 500].map((time) => nearestIndex([0, 10, 20, 100], time))).toEqual([0, 0, 1, 2, 3, 3]);
  expect(nearestIndex([7], 100)).toBe(0);
});

test("keys stay within the records, and leave Tab alone", () => {
  const keys = ["ArrowLeft", "PageUp", "PageDown", "End", "Tab"];
  expect(keys.map((key) => moveCursor(5, 64_000, key, false))).toEqual([4, 6405, 0, 63_999, undefined]);
  expect(moveCursor(5, 64_000, "ArrowRight", true)).toBe(645);
});
