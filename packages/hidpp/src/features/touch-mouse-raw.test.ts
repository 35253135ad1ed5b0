import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { touchMouseRaw } from "./touch-mouse-raw.js";

test("reads the surface, and sets the mode", async () => {
  const replies = { 0: "0640 0960 03e8 07 04 0f", 1: "02", "2 *": "" };
  const { api, calls } = await openFeature(touchMouseRaw, replies);
  expect(await api.getInfo()).toEqual({ maxX: 1600, maxY: 2400, dpi: 1000, origin: 7, maxFingers: 4, maxWidth: 15 });
  expect(await api.getMode()).toBe("rawWithGestures");
  await api.setMode("rawWithZ");
  await expect(api.setMode("raw")).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.at(-1)).toBe("2 04");
  replies[1] = "05";
  await expect(api.getMode()).rejects.toMatchObject({ code: "malformed" });
});

test("decodes points and status", async () => {
  const { api, heard } = await openFeature(touchMouseRaw);
  expect(await heard(api.onPoints, 0, "ffffffff 12456387 ffffffff ffffffff")).toEqual([
    [{ id: 2, x: 0x123, y: 0x456, widthX: 7, widthY: 8 }],
  ]);
  expect(await heard(api.onStatus, 1, "02")).toEqual([{ lifted: false, button: true }]);
});
