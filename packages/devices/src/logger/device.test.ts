import { VirtualClock } from "@hidkit/hid-transport/mock";
import { createSimulation } from "@hidkit/simulator";
import { expect, onTestFinished, test } from "vitest";
import { openDevices } from "../manager.js";

async function bench(...specs) {
  const clock = new VirtualClock();
  const { backend, gadgets } = createSimulation(specs, { clock });
  const manager = await clock.run(openDevices(backend, { clock }));
  onTestFinished(() => manager.close());
  return { clock, devices: manager.devices, parts: gadgets.map((gadget) => gadget.parts) };
}

test("listing sends nothing, and no logger has a setting", async () => {
  const { devices, parts } = await bench("slog-30", "slog-30", "rc-4h-pro", "unknown-logger");
  for (const device of devices) {
    const facts = [device.info.kind, await device.probe(), await device.battery(), await device.settings()];
    expect(facts).toEqual(["logger", true, undefined, []]);
  }
  expect(await devices[3].details()).toEqual({ firmware: [] });
  expect(devices.map(({ logger }) => logger?.protocol)).toEqual(["mesavss", "mesavss", "elitech", undefined]);
  expect(new Set(devices.map(({ info }) => info.id)).size).toBe(4);
  expect(parts.flatMap(({ received }) => received)).toEqual([]);
});

test.each([
  ["slog-30", { records: 480, interval: "180 s", temperatureLimits: "2.0 °C to 8.0 °C" }],
  ["rc-4h-pro", { records: 1000, state: "recording", temperatureLimits: "-2.0 °C to 15.0 °C" }],
])("%s gives its configuration as facts, and fails with a DeviceError", async (spec, facts) => {
  const { clock, devices, parts } = await bench(spec);
  const before = structuredClone(parts[0].state);
  expect((await clock.run(devices[0].details())).facts).toMatchObject(facts);
  expect(parts[0].state).toEqual(before);
  parts[0].faults.push({ type: "drop" });
  await expect(clock.run(devices[0].details())).rejects.toMatchObject({ name: "DeviceError", code: "timeout" });
});
