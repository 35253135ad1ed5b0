import { VirtualClock } from "@hidkit/hid-transport/mock";
import { createSimulation } from "@hidkit/simulator";
import { expect, test } from "vitest";
import { openDevices } from "../manager.js";

async function open(...specs: string[]) {
  const clock = new VirtualClock();
  const { backend, gadgets } = createSimulation(specs, { clock });
  return { clock, gadgets, manager: await openDevices(backend, { clock, watch: true }) };
}

test("boards are listed without a write, and a look-alike is not", async () => {
  const { manager, gadgets } = await open("usbrelay2", "ucreatefun", "ucreatefun", "lcus", "v-usb-gadget");
  expect(manager.devices.map(({ info }) => [info.name, info.id])).toEqual([
    ["USBRelay2 PSUIS", "16c0-05df-psuis"],
    ["HIDRelay A0001", "0519-2018@sim:2"],
    ["HIDRelay A0001", "0519-2018@sim:3"],
    ["LCUS relay", "5131-2007@sim:4"],
  ]);
  expect(gadgets.flatMap(({ parts }) => parts.received)).toEqual([]);
});

test.each(["usbrelay4", "ucreatefun", "lcus"])("the channels of %s are settings", async (spec) => {
  const { manager, gadgets } = await open(spec);
  const [device] = manager.devices;
  const setting = await device.setting("relay.3");
  await setting.write(true);
  expect(gadgets[0].parts.state.on.slice(0, 4)).toEqual([false, false, true, false]);
  const readable = spec === "usbrelay4";
  expect(await setting.read().catch(({ code }) => code)).toBe(readable || "unsupported");
  expect(await device.settings()).toHaveLength(readable ? 4 : 0);
  expect(await device.settings({ writeOnly: true })).toHaveLength(readable ? 4 : 8);
});

test("a device follows a rename, and fails with codes", async () => {
  const { manager, gadgets, clock } = await open("usbrelay2");
  const [device] = manager.devices;
  const setting = await device.setting("relay.1");
  await clock.run(device.relay.rename("PUMP"));
  expect(device.info.name).toBe("USBRelay2 PUMP");
  gadgets[0].parts.faults.reply = (bytes) => bytes.slice(1);
  await expect(setting.read()).rejects.toMatchObject({ name: "DeviceError", code: "protocol" });
  gadgets[0].setPlugged(false);
  await clock.settle();
  await expect(setting.write(true)).rejects.toMatchObject({ name: "DeviceError", code: "unplugged" });
  expect([device.online, manager.devices]).toEqual([false, []]);
});
