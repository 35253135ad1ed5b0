import { parseDescriptor } from "@hidkit/hid-transport";
import { describe, expect, test } from "vitest";
import { builtInModel, builtInModels, createSimulation, type Link } from "../index.js";
import { bench, toHex, wire } from "../testing/bench.js";

const linked = (spec: string, link: Link) => ({ ...builtInModel(spec), link });
const wires = (...reports: string[]) => reports.map(wire);
const text = (value: string) => toHex(new TextEncoder().encode(value));

test.each(builtInModels)("$name sends only reports that its descriptors declare", async ({ name }) => {
  const { simulation, open, play, device, call } = await bench(name);
  const undeclared = [];
  let count = 0;
  for (const info of await simulation.backend.list()) {
    const { reports } = parseDescriptor(info.descriptor);
    (await open(info.path)).connection.onReport((id, data) => {
      count++;
      if (!reports.some((one) => one.type === "input" && one.id === id && one.byteLength === data.length))
        undeclared.push(id);
    });
  }
  device.setBattery({ percent: 1 });
  // A lamp has neither keys nor a battery to report.
  if (!device.model.battery && !device.model.controls.some(({ key }) => key)) await call(0x0000, 1);
  await play(device.model.controls.flatMap(({ key }) => (key ? `down ${key}, up ${key}` : [])).join() || "wake");
  expect(count).toBeGreaterThan(0);
  expect(undeclared).toEqual([]);
});

describe("receivers", () => {
  test("Bolt has its own slot records and serial register", async () => {
    const { send, device } = await bench("mx-master-3s");
    expect(await send("10 ff 83 b5 51")).toEqual(
      wires(`11 ff 83 b5 51 02 34b0 ${device.unitId.toString(16).padStart(8, "0")}`),
    );
    expect(await send("10 ff 83 b5 61 01")).toEqual(wires(`11 ff 83 b5 61 01 0c ${text("MX Master 3S")}`));
    expect(await send("10 ff 83 b5 62 01")).toEqual(wires("10 ff 8f 83 b5 08"));
    expect(await send("10 ff 83 b5 20")).toEqual(wires("10 ff 8f 83 b5 03"));
    expect((await send("10 ff 83 fb"))[0]).toMatch(/^11ff83fb(3\d|4[1-6]){16}$/);
  });

  test("Unifying has three records per slot, and a firmware register", async () => {
    const { send } = await bench("mx-master-2s");
    expect(await send("10 ff 83 b5 20")).toEqual(wires("11 ff 83 b5 20 07 08 4069 0000 02"));
    expect(await send("10 ff 83 b5 40")).toEqual(wires(`11 ff 83 b5 40 0c ${text("MX Master 2S")}`));
    expect(await send("10 ff 83 b5 21")).toEqual(wires("10 ff 8f 83 b5 03"));
    expect(await send("10 ff 81 f1 01")).toEqual(wires("10 ff 81 f1 01 2411"));
    expect(await send("10 ff 83 fb")).toEqual(wires("10 ff 8f 83 fb 02"));
  });

  test("a ping tells a receiver, an empty slot and a sleeping device apart", async () => {
    const { send, play, device } = await bench("mx-master-3s");
    await play("sleep");
    expect(await send("10 ff 00 1c")).toEqual(wires("10 ff 8f 00 1c 01"));
    expect(await send("10 02 00 1c")).toEqual(wires("10 02 8f 00 1c 08"));
    expect(await send("10 01 00 1c")).toEqual(wires("10 01 8f 00 1c 09"));
    expect([device.requests.length, device.receiver.requests.length]).toEqual([0, 3]);
  });

  test("connection events need the wireless flag, which a replug clears", async () => {
    const { send, play, event, device } = await bench("mx-master-3s");
    expect(await play("sleep, wake")).toEqual([event(0x1d4b, 0, "01 01 00")]);
    await send("10 ff 80 00 000100");
    expect(await play("power-cycle")).toEqual([
      ...wires("10 01 41 10 42 34b0", "10 01 41 10 02 34b0"),
      event(0x1d4b, 0, "010101"),
    ]);
    expect(await play("unplug, plug")).toEqual([]);
    expect(device.receiver.notificationFlags).toBe(0);
  });

  test("devices can share a receiver", async () => {
    const link = { type: "receiver", family: "unifying", shared: "desk" } as const;
    const { send, play, simulation } = await bench(
      linked("mx-master-2s", { ...link, slot: 3 }),
      linked("mx-keys", link),
    );
    await send("10 ff 80 00 000100");
    expect(await send("10 ff 80 02 02")).toEqual(wires("10 03 41 04 02 6940", "10 01 41 04 01 8a40", "10 ff 80 02"));
    await play("unplug");
    expect(simulation.devices[1].online).toBe(false);
    expect(() => createSimulation(Array(7).fill(linked("m510", link)))).toThrow(/needs a free slot/);
  });

  test("the kernel's child node rewrites the device index, and the receiver's node carries DJ reports", async () => {
    const { simulation, open, take, play } = await bench("mx-master-3");
    const [parent, info] = await simulation.backend.list();
    expect(info).toMatchObject({
      productId: 0x4082,
      driver: "logitech-hidpp-device",
      parent: { path: parent.path, slot: 1 },
    });
    const child = await open(info.path);
    expect(await child.send("10 ff 00 1c")).toEqual(wires("11 01 00 1c 04 05"));
    expect(await take()).toEqual(wires("11 01 00 1c 04 05"));
    expect((await child.send("10 ff 83 b5 45"))[0]).toContain(text("MX Master 3"));
    await take();
    expect(await play("move -2 3")).toEqual(wires("20 01 02 0000 fe3f00"));
    expect(await child.take()).toEqual(wires("02 0000 feff 0300"));
  });
});

describe("direct links", () => {
  test("Bluetooth takes long reports only, and is silent during sleep", async () => {
    const { send, play, connection } = await bench("mx-master-3s-bluetooth");
    expect(connection.info.collections).toContainEqual({ usagePage: 0xff43, usage: 0x0202 });
    expect(await send("10 ff 00 1c")).toEqual([]);
    expect(await send("11 ff 00 1c")).toEqual(wires("11 ff 00 1c 04 05"));
    await play("sleep");
    expect(await send("11 ff 00 1c")).toEqual([]);
  });

  test("Bluetooth may answer from index 0", async () => {
    const { send } = await bench(linked("mx-master-3s", { type: "bluetooth", answersFromIndexZero: true }));
    expect(await send("11 ff 00 1c")).toEqual(wires("11 00 00 1c 04 05"));
  });

  test("a wired mouse leaves the bus when it loses power", async () => {
    const { play, connection, simulation } = await bench("g502");
    await play("power-cycle");
    expect(await connection.closed).toBe("unplugged");
    expect(await simulation.backend.list()).toHaveLength(2);
  });
});

test("with split collections, a short request is answered on the long collection", async () => {
  const { simulation, open } = await bench(
    linked("mx-master-3s", { type: "receiver", family: "bolt", splitCollections: true }),
  );
  const [short, long] = await Promise.all(
    (await simulation.backend.list({ usagePage: 0xff00 })).map(({ path }) => open(path)),
  );
  expect([short, long].map(({ connection }) => connection.info.interfaceId)).toEqual(["sim:1/input2", "sim:1/input2"]);
  expect(await short.send("10 01 00 1c")).toEqual([]);
  expect(await long.take()).toEqual(wires("11 01 00 1c 04 05"));
  await expect(long.send("10 01 00 1c")).rejects.toMatchObject({ name: "HidError" });
});
