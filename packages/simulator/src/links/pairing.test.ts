import { expect, test } from "vitest";
import { builtInModel, createSimulation } from "../index.js";
import { bench, wire } from "../testing/bench.js";

const wires = (...reports: string[]) => reports.map(wire);
const NOTIFY = "10 ff 80 00 000100";

test("the lock opens before its reply, and closes by the clock", async () => {
  const { send, take, clock } = await bench("m510");
  await send(NOTIFY);
  expect(await send("10 ff 80 b2 01 00 05")).toEqual(wires("10 ff 4a 01", "10 ff 80 b2"));
  await clock.advance(4999);
  expect(await take()).toEqual([]);
  await clock.advance(1);
  expect(await take()).toEqual(wires("10 ff 4a 00 01"));
});

test("a device of another family is turned away, and a paired one ignored", async () => {
  const { send, take, device, simulation } = await bench("m510", "unpaired:pro-x-2");
  await send(NOTIFY);
  await send("10 ff 80 b2 01");
  for (const one of simulation.devices) device.receiver.pairing.offer(one);
  expect(await take()).toEqual(wires("10 ff 4a 00 02"));
});

test("in DJ mode the driver is told, and a held button is released by unpairing", async () => {
  const { send, take, play, clock, system } = await bench("mx-master-3");
  await play("down BTN_LEFT");
  expect(await send("10 ff 80 b2 03 01")).toEqual(wires("20 01 02", "20 01 40", "10 01 40 02", "10 ff 80 b2"));
  expect(system).toEqual(["down BTN_LEFT", "up BTN_LEFT"]);
  await send("10 ff 80 b2 01");
  await clock.advance(1000);
  const reports = await take();
  expect([...reports.slice(0, 3), reports.at(-1)]).toEqual(
    wires("20 01 41 00 8240 06", "20 01 42", "10 01 41 04 02 8240", "10 ff 4a"),
  );
});

test("Bolt has no lock, and pairs only with an address that it has heard", async () => {
  const { send } = await bench("mx-master-3s");
  expect(await send("10 ff 80 b2 01")).toEqual(wires("10 ff 8f 80 b2 02"));
  expect(await send("11 ff 82 c1 01 00 010203040506 02 0a")).toEqual(wires("10 ff 8f 82 c1 03"));
});

test("a corded mouse can live at index 0 alone", async () => {
  const { send } = await bench({ ...builtInModel("m510"), link: { type: "usb", onlyIndexZero: true } });
  expect([await send("10 ff 00 1c"), await send("10 00 00 1c")]).toEqual([[], wires("10 00 8f 00 1c 01")]);
});

test("pairings and what is left of them are saved, and outlast a run without their receiver", async () => {
  const specs = ["nano-receiver", "unpaired:m325"];
  const { send, clock, simulation } = await bench(...specs);
  await send("10 ff 80 b2 01");
  await clock.advance(1000);
  const alone = createSimulation(["unpaired:m325"], { state: JSON.parse(JSON.stringify(simulation.save())) });
  expect(alone.devices[0].online).toBe(false);
  const { pairing } = createSimulation(specs, { state: alone.save() }).receivers[0];
  expect([[...pairing.slots], pairing.remaining]).toEqual([[[1, "unpaired:m325"]], 38]);
});

test("a state with no pairings opens, and one with wrong ones names them", () => {
  const open = (rest) => createSimulation(["m510"], { state: { version: 1, devices: {}, ...rest } });
  expect(open({}).devices[0].online).toBe(true);
  expect(open({ pairings: { m510: null } }).devices[0].online).toBe(false);
  expect(() => open({ pairings: { m510: { receiver: "m510", slot: 9 } } })).toThrow(/pairings.m510: expected/);
  expect(() => open({ remainingPairings: [] })).toThrow(/remainingPairings: expected object/);
});

test.each([{ serial: "12" }, { firmware: { main: "1" } }, { maxDevices: 0 }])(
  "the receiver %j is refused",
  (traits) => {
    const model = builtInModel("m510");
    expect(() => createSimulation([{ ...model, link: { ...model.link, ...traits } }])).toThrow(/^m510: .* must /);
  },
);
