import { VirtualClock } from "@hidkit/hid-transport/mock";
import { createSimulation, modelsFromSolaarShow } from "@hidkit/simulator";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SHOW } from "../../solaar/src/testing/sample.js";
import { DeviceError, openDevices } from "./index.js";

async function open(text) {
  const clock = new VirtualClock();
  const { backend, devices: simulated } = createSimulation(modelsFromSolaarShow(text), { clock });
  return {
    clock,
    simulated,
    ...(await clock.run(openDevices(backend, { clock }).then(({ devices }) => ({ devices })))),
  };
}

test("the output of solaar show becomes devices with its table, controls, names and values", async () => {
  const { clock, devices, simulated } = await open(SHOW);
  expect(devices.map(({ info, online }) => [info.name, info.kind, info.path.at(-1), online])).toEqual([
    ["Example Mouse", "trackball", "2", true],
    ["Example Keyboa", "keyboard", "3", false],
  ]);
  const [mouse] = devices;
  expect((await clock.run(mouse.details())).features.map(({ index }) => index)).toEqual([0, 1, 2, 3, 4, 5, 7, 8]);
  const values = await clock.run(Promise.all(["dpi", "smart-shift", "remap.back"].map((name) => mouse.read(name))));
  expect(values).toEqual([1250, 255, "middle"]);
  expect([mouse.info.id, (await clock.run(mouse.battery())).percent]).toEqual(["046d-11223344", 40]);
  expect(simulated[0].state.controls[0x52].diverted).toBe(true);
  simulated[0].play({ type: "power-cycle" });
  expect(simulated[0].state.controls[0x52].diverted).toBe(false);
});

test("a damaged output is refused with a code, or gives devices that answer", async () => {
  const words = SHOW.split(/(\w+)/);
  const damage = fc.tuple(
    fc.nat(words.length - 1),
    fc.constantFrom("", "0", "255", "99999999999", "FFFF", "8100", "\n", "é"),
  );
  const property = fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 40, size: "max" }), async (damages) => {
    const text = damages.reduce((all, [at, word]) => all.with(at, word), words).join("");
    try {
      const { clock, devices } = await open(text);
      for (const device of devices.filter(({ online }) => online)) {
        await clock.run(device.details());
        for (const setting of await clock.run(device.settings())) await clock.run(setting.read());
      }
    } catch (error) {
      if (!(error instanceof DeviceError) && error.name !== "SimulatorError") throw error;
    }
  });
  await fc.assert(property, { numRuns: 150 });
});
