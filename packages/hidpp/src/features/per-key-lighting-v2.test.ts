import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { perKeyLightingV2 } from "./per-key-lighting-v2.js";

test("lists LEDs from three pages, without the two end marks", async () => {
  const replies = { 0: "00 00 07", "0 00 01": "00 01 02", "0 00 02": "00 02 00 00 00 c0" };
  expect(await (await openFeature(perKeyLightingV2, replies)).api.getLeds()).toEqual([1, 2, 113, 254]);
});

test("sends LEDs of one colour together, and nothing if one is wrong", async () => {
  const { api, calls } = await openFeature(perKeyLightingV2, { "1 *": "", "6 *": "", 7: "" });
  const blue = Array.from({ length: 14 }, (_, index) => [index + 1, 0x0000ff]);
  await expect(api.paint(new Map([...blue, [255, 0]]))).rejects.toMatchObject({ code: "invalid-argument" });
  await api.paint(new Map([...blue, [23, 0x010203]]));
  expect(calls).toEqual(["6 00 00 ff 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d", "1 0e 00 00 ff 17 01 02 03", "7"]);
});
