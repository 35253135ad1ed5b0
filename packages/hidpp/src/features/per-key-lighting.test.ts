import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { perKeyLighting } from "./per-key-lighting.js";

test("paints block by block, then ends the frame", async () => {
  const { api, calls } = await openFeature(perKeyLighting, { "3 *": "", 5: "" });
  await api.paint(new Map([0x104, 0x1001, 0x105, 0x106, 0x107].map((id) => [id, 0x0a0b0c])));
  expect(calls).toEqual([
    "3 00 01 00 03 04 0a 0b 0c 05 0a 0b 0c 06 0a 0b 0c",
    "3 00 01 00 01 07 0a 0b 0c",
    "3 00 10 00 01 01 0a 0b 0c",
    "5",
  ]);
});

test("reads a block over several replies", async () => {
  const { api } = await openFeature(perKeyLighting, {
    0: "00 40",
    "1 00 40": "00 04",
    "2 00 40": "00 40 00 00 01 000001 02 000002 03 000003",
    "2 00 40 00 03": "00 40 00 03 05 ff0000",
  });
  expect(await api.getLeds()).toEqual([0x4001, 0x4002, 0x4003, 0x4005]);
  expect([...(await api.getColors(0x40)).values()]).toEqual([1, 2, 3, 0xff0000]);
});
