import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { touchpadRawXY } from "./touchpad-raw-xy.js";

test("reads the pad's size, and sets the mode", async () => {
  const replies = { 0: "0e74 09b0 0f 0f 0a 05 03 00 0000 01 03e8", 1: "15", "2 *": "" };
  const { api, calls } = await openFeature(touchpadRawXY, replies);
  expect(await api.getInfo()).toEqual({
    width: 3700,
    height: 2480,
    dpi: 1000,
    origin: "upperLeft",
    maxFingers: 5,
    pen: false,
    tickUs: 1000,
  });
  expect(await api.getMode()).toEqual({ raw: true, gestures: true });
  for (const mode of [{ raw: true }, { raw: true, gestures: true }, { raw: false }]) await api.setMode(mode);
  expect(calls.slice(2)).toEqual(["2 05", "2 15", "2"]);
});

test("joins a frame's parts, and drops a frame whose end was lost", async () => {
  const { api, node, clock } = await openFeature(touchpadRawXY);
  const frames = [];
  api.onFrame((frame) => frames.push(frame));
  node.emit("11 ff 01 00 0001 0001 4001 00 01 40 0002 4002 00 01 53");
  node.emit("11 ff 01 00 0009 0123 4456 07 08 14 0010 0020 00 00 23");
  node.emit("11 ff 01 00 0009 3fff 7fff 00 01 35 0000 0000 00 00 03");
  await clock.settle();
  const fingers = [
    { id: 1, x: 0x123, y: 0x456, touching: true, z: 7, area: 8 },
    { id: 2, x: 16, y: 32, touching: false, z: 0, area: 0 },
    { id: 3, x: 0x3fff, y: 0x3fff, touching: true, z: 0, area: 1 },
  ];
  expect(frames).toEqual([{ timestamp: 9, button: true, fingers }]);
});
