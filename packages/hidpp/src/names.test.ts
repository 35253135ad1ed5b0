import { expect, test } from "vitest";
import { controlName, featureName, taskName } from "./index.js";

const unnamed = (name, first, last) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at).filter((id) => !name(id));

// A name too many or too few in a run shows as a gap, or as a wrong name at the run's end.
test("control ids are named without gaps, but for those that no source knows", () => {
  expect(unnamed(controlName, 1, 0x97)).toEqual([0x3d]);
  expect(unnamed(controlName, 0xb7, 0x161)).toEqual([]);
  expect([0x6d, 0x82, 0xf6, 0x13b, 0x161, 0x162].map(controlName)).toEqual([
    "Button 24",
    "Fn+F19",
    "F1",
    "Z",
    "Space",
    undefined,
  ]);
  expect([0x1001, 0x1020, 0x1108, 0x1200].map(controlName)).toEqual(["G1", "G32", "M8", "MR"]);
});

test("task ids too", () => {
  expect(unnamed(taskName, 1, 0x6c)).toEqual([]);
  expect(unnamed(taskName, 0x77, 0xfd)).toEqual([0x81, 0x8f, 0x91, 0xfd]);
  expect([0x38, 0x9d, 0xd2].map(taskName)).toEqual(["Left click", "Wheel mode", "DPI switch"]);
});

test("features that hidkit does not drive have names", () => {
  expect([0x00d1, 0x8123, 0x1234].map(featureName)).toEqual([
    "Firmware update (resumable)",
    "Force feedback",
    undefined,
  ]);
});
