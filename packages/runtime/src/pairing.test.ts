import { openDevices } from "@hidkit/devices";
import { expect, test } from "vitest";
import { startRig } from "./testing/rig.js";

test.each([
  ["bolt-receiver", "unpaired:mx-master-3s"],
  ["unifying-receiver", "unpaired:mx-master-2s"],
])("a mouse that another program pairs with a %s gets its settings and buttons", async (...specs) => {
  const scheme = { settings: { dpi: 1600 }, buttons: { gesture: { keys: "a" } } };
  const { simulation, clock, mouse, settle, play, warnings, output } = await startRig([scheme], { specs });
  const other = await clock.run(openDevices(simulation.backend, { clock, softwareId: 6 }));
  expect(await clock.run(other.receivers[0].pair())).toMatchObject({ status: "paired" });
  await settle();
  expect([mouse.state.dpi, await play("down 0xc3"), warnings]).toEqual([[1600], "down KEY_A", []]);
  await clock.run(other.receivers[0].unpair(1));
  await settle();
  expect(output).toEqual(["down KEY_A", "up KEY_A"]);
});
