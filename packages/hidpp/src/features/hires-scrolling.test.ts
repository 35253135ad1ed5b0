import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { hiresScrolling } from "./hires-scrolling.js";

test("reads and sets the resolution", async () => {
  const { api, calls } = await openFeature(hiresScrolling, { 0: "00 08", "1 01": "01 08" });
  expect(await api.getMode()).toEqual({ hires: false, multiplier: 8 });
  await api.setMode({ hires: true });
  expect(calls).toEqual(["0", "1 01"]);
});

test("tells Linux's write from another program's", async () => {
  const { api, node, clock } = await openFeature(hiresScrolling);
  let writes = 0;
  api.onSetByLinux(() => writes++);
  for (const address of ["11", "1b"]) node.emit(`11 ff 01 ${address} 01 08`);
  await clock.settle();
  expect(writes).toBe(1);
});
