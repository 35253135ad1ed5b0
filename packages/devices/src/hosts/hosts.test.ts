import { VirtualClock } from "@hidkit/hid-transport/mock";
import { builtInModel, createSimulation } from "@hidkit/simulator";
import { expect, test } from "vitest";
import { batteryCapabilities, listHosts, openDevices, parseHostTarget, renameHost, switchHosts } from "../index.js";

async function open(...specs) {
  const clock = new VirtualClock();
  const { backend, devices: simulated } = createSimulation(specs, { clock });
  const { devices } = await clock.run(openDevices(backend, { clock }));
  const inOrder = simulated.map(({ name }) => devices.find(({ info }) => info.name === name));
  return {
    devices: inOrder,
    simulated,
    run: (job) => clock.run(job),
    hosts: () => simulated.map(({ state }) => state.host),
  };
}

const keys = (changes) => ({ ...builtInModel("mx-keys"), ...changes });

test("lists what each device knows of its hosts", async () => {
  const odd = keys({ hosts: ["old", "", "desk\u001b"], hostsPaired: [false, true, true], currentHost: 3 });
  const { devices, run } = await open(odd, "mx-master-3", "g502", "plain-mouse");
  expect(await run(Promise.all(devices.map((device) => listHosts(device))))).toEqual([
    [
      { number: 1, current: false, paired: false },
      { number: 2, current: false, paired: true, bus: "bluetoothLe" },
      { number: 3, current: true, paired: true, bus: "bluetoothLe", name: "desk" },
    ],
    [
      { number: 1, current: true, paired: true },
      { number: 2, current: false },
      { number: 3, current: false },
    ],
    undefined,
    undefined,
  ]);
});

test.each([
  ["2", [2, 2]],
  ["LAP", [2, 3]],
  ["Next", [2, 3]],
  ["prev", [2, 3]],
  ["desktop", [1, 1]],
])("sends two devices to %s", async (target, expected) => {
  const { devices, run, hosts } = await open("mx-master-3s", keys({ hosts: ["desktop", "tablet", "laptop"] }));
  await run(switchHosts(devices, parseHostTarget(target)));
  expect(hosts()).toEqual(expected);
});

test("a device that knows no names goes by another's number", async () => {
  const { devices, run, hosts } = await open("mx-master-3", "mx-keys");
  await run(switchHosts(devices, "tablet"));
  expect(hosts()).toEqual([3, 3]);
});

test.each([
  [3, "refused", /Master 3S has no computer paired as host 3/],
  [0, "invalid-value", /no host 0; it has 1 \(desktop\), 2 \(laptop\), 3 \(tablet\)/],
  ["tablet", "invalid-value", /Master 3S has no host "tablet".*3 \(empty\)/],
  ["top", "ambiguous", /1 \(desktop\), 2 \(laptop\)/],
  ["", "invalid-value", /no host ""/],
])("moves neither device if one cannot go to %j", async (target, code, message) => {
  const { devices, run, hosts } = await open("mx-keys", "mx-master-3s");
  await expect(run(switchHosts(devices, target))).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
  expect(hosts()).toEqual([1, 1]);
});

test("names are set, kept through a power cycle, and not written twice", async () => {
  const { devices, simulated, run } = await open("mx-master-3s");
  const [[device], [mouse]] = [devices, simulated];
  const setting = await run(device.setting("host.name"));
  for (const name of ["workstation-1é and more", "Pc"]) {
    await run(setting.write(name));
    expect(await run(setting.read())).toBe(name);
  }
  await run(renameHost(device, "laptop", "den"));
  const writes = () => mouse.requests.filter(({ featureId, functionId }) => featureId === 0x1815 && functionId === 4);
  await run(renameHost(device, 1, "Pc"));
  await expect(run(renameHost(device, 3, "x"))).rejects.toMatchObject({ code: "refused" });
  for (const name of ["", " a", "a\nb", "x".repeat(25)])
    await expect(run(renameHost(device, 2, name))).rejects.toMatchObject({ code: "invalid-value" });
  mouse.play({ type: "power-cycle" });
  expect([mouse.state.hostNames, writes().length]).toEqual([["Pc", "den", ""], 4]);
});

test("tells what a battery can do, where the device says", async () => {
  const cells = { ...builtInModel("m325"), batteryGauge: { steps: [70, 30, 5], rechargeable: false } };
  const { devices, run } = await open("mx-master-3s", cells, "g502-lightspeed");
  expect(await run(Promise.all(devices.map(batteryCapabilities)))).toEqual([
    { exact: true, levels: 100, rechargeable: true },
    { exact: false, levels: 3, rechargeable: false },
    undefined,
  ]);
});
