import { VirtualClock } from "@hidkit/hid-transport/mock";
import { builtInModel, createSimulation } from "@hidkit/simulator";
import { expect, test } from "vitest";
import { openDevices, supportedOnly } from "./index.js";

async function open(spec) {
  const clock = new VirtualClock();
  const { backend, devices } = createSimulation([spec], { clock });
  const guarded = supportedOnly(backend);
  const [device] = (await clock.run(openDevices(guarded, { clock, watch: true }))).devices;
  const events = [];
  device.onEvent((event) => events.push(event));
  return { clock, backend, guarded, device, events, simulated: devices[0] };
}

const press = (simulated, button) => ["down", "up"].map((type) => simulated.play({ type, button }));

test("a keyboard's own node is neither listed nor opened, and a plain mouse only listed", async () => {
  const { backend } = createSimulation(["mx-keys-s", "plain-mouse", "v-usb-gadget"]);
  const guarded = supportedOnly(backend);
  const opened = await Promise.allSettled((await backend.list()).map(({ path }) => guarded.open(path)));
  expect(opened.flatMap(({ value }) => value?.info.path ?? [])).toEqual(["sim:1/input2"]);
  expect((await guarded.list()).map(({ path }) => path)).toEqual(["sim:1/input1", "sim:1/input2", "sim:2/input0"]);
});

test.each([{ type: "bluetooth" }, { type: "receiver", family: "unifying", kernelDriver: true }])(
  "no keystroke passes on a node that carries both: %j",
  async (link) => {
    const { clock, backend, guarded, simulated } = await open({ ...builtInModel("mx-keys"), link });
    const [{ path }] = await backend.list({ usagePage: link.type === "bluetooth" ? 0xff43 : 0xff00 });
    const [all, passed] = [[], []];
    (await backend.open(path)).onReport((id) => all.push(id));
    const connection = await guarded.open(path);
    connection.onReport((id) => passed.push(id));
    press(simulated, "KEY_A");
    await clock.settle();
    expect([all.length, passed]).toEqual([2, []]);
    for (const attempt of [connection.read(), connection.getInputReport(1), connection.send(0x20, new Uint8Array(14))])
      await expect(attempt).rejects.toMatchObject({ code: "forbidden" });
  },
);

test.each([
  ["mx-keys", 0xe7, 0],
  ["g815", 0x1001, 0],
  ["mx-master-3s", 0xc3, 2],
])("on %s, diverting control %d gives %d events", async (spec, id, count) => {
  const { clock, device, events, simulated } = await open(spec);
  await clock.run((await clock.run(device.inputs())).divertControl(id, "press"));
  press(simulated, id);
  await clock.settle();
  expect(events.filter(({ type }) => type === "control")).toHaveLength(count);
});

test.each(["mx-keys", "k800", "vxe-r1-pro"])("the battery of %s still comes", async (spec) => {
  const { clock, events, simulated } = await open(spec);
  await clock.settle();
  simulated.setBattery({ percent: 4 });
  await clock.advance(1000);
  expect(events.map(({ type }) => type)).toContain("battery");
});
