import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { mouseButtonSpy } from "./mouse-button-spy.js";

test("spies on the buttons", async () => {
  const { api, calls, heard } = await openFeature(mouseButtonSpy, { 1: "", 2: "" });
  await api.start();
  expect(await heard(api.onHeld, 0, "81 02")).toEqual([[2, 9, 16]]);
  await api.stop();
  expect(calls).toEqual(["1", "2"]);
});

test("takes only a whole mapping", async () => {
  const { api, calls } = await openFeature(mouseButtonSpy, { 0: "04", 3: "01 02 03 00", "4 *": "" });
  expect(await api.getMapping()).toEqual([1, 2, 3, 0]);
  await api.setMapping([2, 1, 3, 4]);
  for (const bad of [
    [2, 1],
    [1, 2, 3, 17],
  ])
    await expect(api.setMapping(bad)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.at(-1)).toBe("4 02 01 03 04");
});
