import { VirtualClock } from "@hidkit/hid-transport/mock";
import { builtInModel, builtInReceivers, createSimulation } from "@hidkit/simulator";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openDevices, selectReceiver } from "../index.js";

const linked = (spec, link, rest = {}) => {
  const model = builtInModel(spec);
  return { ...model, link: { ...model.link, ...link }, ...rest };
};
const names = ({ devices }) => devices.map(({ info }) => info.name);
const agree = { confirmReplace: () => true };

/** `watcher` is a second program on the same hardware, as the daemon is. */
async function open(...specs) {
  const clock = new VirtualClock();
  const simulation = createSimulation(specs, { clock });
  const watcher = await clock.run(openDevices(simulation.backend, { clock, watch: true }));
  const manager = await clock.run(openDevices(simulation.backend, { clock, softwareId: 6 }));
  const [receiver] = manager.receivers;
  const [{ pairing, requests }] = simulation.receivers;
  const run = (job) => clock.run(job).finally(() => clock.settle());
  const writes = () => requests.filter(({ featureIndex, address }) => address >= 0xb2 && featureIndex % 2 === 0);
  return { clock, simulation, watcher, manager, receiver, pairing, run, writes };
}

test.each(builtInReceivers)("$name is listed with no device", async ({ name }) => {
  const { manager, receiver, run } = await open(name);
  expect([manager.devices, manager.problems, receiver.info.family]).toEqual([[], [], name.split("-")[0]]);
  expect(await run(receiver.status())).toMatchObject({ slots: [], serialNumber: expect.stringMatching(/^[\dA-F]+$/) });
});

test.each(["mx-master-3s", "mx-master-3", "mx-keys", "m510", "pro-x-2", "g502-lightspeed"])(
  "%s is unpaired in its sleep and paired again, and another program follows",
  async (spec) => {
    const { receiver, manager, watcher, simulation, pairing, run, clock } = await open(spec);
    const [device] = simulation.devices;
    const { id } = manager.devices[0].info;
    const nodes = await simulation.backend.list();
    device.play({ type: "sleep" });
    await run(receiver.unpair(1));
    expect([names(manager), names(watcher), pairing.slots.size, device.node]).toEqual([[], [], 0, undefined]);
    expect((await simulation.backend.list()).filter(({ parent }) => parent)).toEqual([]);
    const result = await run(receiver.pair());
    expect(result).toMatchObject({ status: "paired", paired: { slot: 1, name: device.name } });
    expect([result.paired.device, ...watcher.devices].map(({ info, online }) => [info.id, online])).toEqual([
      [id, true],
      [id, true],
    ]);
    expect([await simulation.backend.list(), pairing.open, clock.pendingTimers]).toEqual([nodes, false, 0]);
  },
);

test.each(["mx-master-3s", "mx-keys"])("the passkey shown for %s is the one that Bolt takes", async (spec) => {
  const { receiver, pairing, simulation, run } = await open(
    "bolt-receiver",
    linked(spec, { family: "bolt", paired: false }),
  );
  pairing.attended = false;
  const user = (mistake) => ({
    onProgress({ type, digits, clicks }) {
      if (type === "searching") pairing.offer(simulation.devices[0]);
      if (type !== "passkey") return;
      pairing.enterPasskey((clicks?.map(([first]) => first.toUpperCase()).join("") ?? digits) + mistake);
    },
  });
  expect(await run(receiver.pair(user("L")))).toMatchObject({ status: "failed", reason: "not-verified" });
  expect(await run(receiver.pair(user("")))).toMatchObject({ status: "paired" });
});

test("report 11: full slots are explained, and the lock is never tried", async () => {
  const { receiver, run, writes } = await open(
    ...Array(6).fill(linked("m510", { shared: "desk" })),
    "unpaired:mx-keys",
  );
  expect(await run(receiver.pair())).toMatchObject({ reason: "full", message: expect.stringMatching(/unpair.*M510/) });
  expect(writes()).toEqual([]);
  expect(await run(receiver.pair({ force: true, ...agree }))).toMatchObject({ reason: "full" });
  expect(writes()).toHaveLength(1);
});

test("report 11: a receiver that has used up its pairings says so", async () => {
  const { receiver, run, writes } = await open(linked("m325", { remainingPairings: 1 }), "unpaired:m325");
  expect(await run(receiver.pair(agree))).toMatchObject({ status: "paired" });
  expect(await run(receiver.pair(agree))).toMatchObject({ reason: "used-up" });
  expect(writes()).toHaveLength(1);
  expect(await run(receiver.pair({ force: true, ...agree }))).toMatchObject({ reason: "used-up" });
});

test("report 11: a Nano receiver replaces only after a warning, and explains that it cannot unpair", async () => {
  const { receiver, run, writes, watcher, simulation } = await open("m325", "unpaired:m325");
  const old = watcher.devices[0].info.serialNumber;
  expect(await run(receiver.pair())).toMatchObject({ reason: "would-replace" });
  expect(await run(receiver.pair({ confirmReplace: () => false }))).toEqual({ status: "cancelled" });
  expect(writes()).toEqual([]);
  await expect(run(receiver.unpair(1))).rejects.toMatchObject({
    code: "refused",
    message: expect.stringContaining("cannot unpair"),
  });
  const { paired, replaced } = await run(receiver.pair(agree));
  expect([replaced.serialNumber, simulation.devices.map(({ online }) => online)]).toEqual([old, [false, true]]);
  expect(watcher.devices.map(({ info }) => info.serialNumber)).toEqual([paired.serialNumber]);
  expect(paired.serialNumber).not.toBe(old);
});

test.each(builtInReceivers)("report 11: a timeout or a cancel on $name is no crash", async ({ name }) => {
  const { receiver, run, pairing, clock } = await open(name);
  expect([await run(receiver.pair({ timeoutSeconds: 70 })), clock.now()]).toEqual([{ status: "timeout" }, 70_000]);
  const abort = new AbortController();
  const result = receiver.pair({ signal: abort.signal });
  await clock.advance(5000);
  expect(pairing.open).toBe(true);
  await expect(run(receiver.pair())).rejects.toThrow(/already pairing/);
  abort.abort();
  expect([await run(result), pairing.open, clock.pendingTimers]).toEqual([{ status: "cancelled" }, false, 0]);
});

test("a charging mat in slot 7 does not fill a Lightspeed receiver", async () => {
  const { receiver, run } = await open(linked("pro-x-2", { slot: 7 }), "unpaired:g502-lightspeed");
  expect(await run(receiver.pair())).toMatchObject({ paired: { slot: 1 } });
});

test("a model gives its receiver's details, and can start switched off", async () => {
  const firmware = { main: "12.01.B0019", bootloader: "02.14" };
  const { receiver, run } = await open(
    linked("m510", { serial: "AB000001", firmware, maxDevices: 4 }, { switchedOff: true }),
  );
  expect(await run(receiver.status())).toMatchObject({
    serialNumber: "AB000001",
    firmware: [{ version: "12.01.B0019" }, { version: "02.14" }],
    maxDevices: 4,
    slots: [{ name: "M510", device: { online: false } }],
  });
  await expect(run(receiver.unpair(2))).rejects.toMatchObject({ name: "DeviceError", code: "absent" });
});

test("receivers come and go with their plug", async () => {
  const { watcher, simulation, clock, receiver } = await open("m510");
  const counts = [];
  watcher.onReceiversChanged(() => counts.push(watcher.receivers.length));
  for (const type of ["unplug", "plug"]) {
    simulation.devices[0].play({ type });
    await clock.advance(1000);
  }
  expect(counts).toEqual([0, 1]);
  await expect(receiver.status()).rejects.toMatchObject({ name: "DeviceError", code: "unplugged" });
});

test("a receiver is picked by number, path, family or serial", async () => {
  const { receivers } = (await open("m510", "bolt-receiver", "mx-keys")).manager;
  const { serialNumber } = await receivers[1].status();
  for (const selector of ["2", "sim:2/input2", " BOLT", serialNumber]) {
    expect(await selectReceiver(receivers, selector)).toBe(receivers[1]);
  }
  for (const [selector, code] of [
    [undefined, "ambiguous"],
    ["unifying", "ambiguous"],
    ["4", "absent"],
    ["", "absent"],
  ]) {
    await expect(selectReceiver(receivers, selector)).rejects.toMatchObject({ code });
  }
});

test("after any steps, cancelled at any moment, both programs list what the receiver holds", async () => {
  const step = fc.oneof(
    fc.record({ unpair: fc.integer({ min: 1, max: 3 }) }),
    fc.record({ cancelAtMs: fc.nat(5).map((n) => n * 500) }),
  );
  const family = fc.constantFrom("unifying", "nano", "lightspeed", "bolt");
  await fc.assert(
    fc.asyncProperty(family, fc.array(step, { maxLength: 5 }), async (family, steps) => {
      const loose = ["m510", "mx-keys", "m510"].map((spec) => linked(spec, { family, paired: false }));
      const { receiver, pairing, clock, run, manager, watcher } = await open(`${family}-receiver`, ...loose);
      for (const { unpair, cancelAtMs } of steps) {
        if (unpair) await run(receiver.unpair(unpair)).catch(({ code }) => expect(code).toMatch(/absent|refused/));
        else {
          const [abort, before] = [new AbortController(), manager.devices];
          const stop = clock.after(cancelAtMs, () => abort.abort());
          const { status } = await run(receiver.pair({ signal: abort.signal, ...agree }));
          stop();
          expect(status === "paired").toBe(manager.devices.some((device) => !before.includes(device)));
        }
        const paths = [...pairing.slots.keys()].sort().map((slot) => `sim:1/input2:${slot}`);
        for (const { devices } of [manager, watcher]) expect(devices.map(({ info }) => info.path)).toEqual(paths);
        expect([pairing.open, clock.pendingTimers]).toEqual([false, 0]);
      }
    }),
    { numRuns: 50 },
  );
});
