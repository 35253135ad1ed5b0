import { openDevices } from "@hidkit/devices";
import { VirtualClock } from "@hidkit/hid-transport/mock";
import { builtInModel, createSimulation } from "@hidkit/simulator";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BatteryAlarm } from "./battery-alarm.js";
import { startRig } from "./testing/rig.js";

const gauge = (spec, batteryGauge) => ({ ...builtInModel(spec), batteryGauge });

/** The levels that are warned of. A step is a percentage, a change to the battery, or script events. */
async function warnedOf(rig, steps) {
  for (const step of steps) {
    if (typeof step === "string") await rig.play(step);
    else rig.mouse.setBattery(typeof step === "number" ? { percent: step } : step);
    await rig.settle();
  }
  return rig.warnings.map((warning) => /the battery is low \((.*)\)/.exec(warning)?.[1] ?? warning);
}

describe("report 17: the battery level jumps or is missing, and alerts come on every wake", () => {
  test.each([
    ["0x1004", "mx-master-3s", { percent: 37, accuracy: "exact" }],
    ["0x1004 with levels", gauge("mx-master-3s", { exact: false }), { percent: 50, accuracy: "estimated" }],
    ["0x1000", "mx-master-3", { percent: 50, accuracy: "estimated" }],
    ["0x1000 with mileage", gauge("mx-master-3", { exact: true }), { percent: 37, accuracy: "exact" }],
    ["0x1001", "g502-lightspeed", { percent: 33, accuracy: "estimated", millivolts: 3759 }],
    ["0x1F20", "g935", { percent: 33, accuracy: "estimated", millivolts: 3759 }],
  ])("%s says how good its figure is, in events and in readings", async (_, spec, expected) => {
    const clock = new VirtualClock();
    const simulation = createSimulation([spec], { clock });
    const [device] = (await clock.run(openDevices(simulation.backend, { clock, watch: true }))).devices;
    const heard = [];
    device.onEvent((event) => event.type === "battery" && heard.push(event.battery));
    simulation.devices[0].setBattery({ percent: 37 });
    await clock.advance(10);
    const battery = { ...expected, status: "discharging" };
    expect([...heard, await clock.run(device.battery())]).toEqual([battery, battery]);
  });

  test.each(["mx-master-3s", "mx-master-3s-bluetooth"])("%s warns once per threshold", async (spec) => {
    const rig = await startRig([], { specs: [spec] });
    const steps = [21, 20, 19, "sleep, wake", "power-cycle", "unplug, plug", 21, 18, 10, "sleep, wake", 9, 5, 4];
    expect(await warnedOf(rig, steps)).toEqual(["20%", "10%", "5%"]);
  });

  test("a voltage that jitters, or a step that flaps, warns once", async () => {
    const voltage = await startRig([], { specs: ["g502-lightspeed"] });
    expect(await warnedOf(voltage, [30, 38, 29, 40, 30])).toEqual(["about 18%"]);
    const steps = await startRig([], { specs: ["mx-master-3"] });
    expect(await warnedOf(steps, [20, 50, 20, "sleep, wake"])).toEqual(["about 20%"]);
  });

  test("charging arms the warning again, as does a new cell", async () => {
    const rig = await startRig([]);
    const charge = [{ charging: true }, { percent: 25, charging: false }];
    expect(await warnedOf(rig, [15, ...charge, 19, "sleep", 90, "wake", 18])).toEqual(["15%", "19%", "18%"]);
  });

  test("a battery that was low at the start, or ran down out of reach, warns once for all that it passed", async () => {
    const rig = await startRig([], { before: ({ mouse }) => mouse.setBattery({ percent: 19 }) });
    expect(await warnedOf(rig, ["sleep", 3, "wake"])).toEqual(["19%", "3%"]);
  });

  test.each([
    [{ warnAt: [50, 30] }, ["45%", "4%"]],
    [{ warnAt: 4 }, ["4%"]],
    [{ warnAt: [] }, []],
    [{ warn: false }, []],
  ])("the config %j", async (battery, expected) => {
    const rig = await startRig([{ battery: { warnAt: 60 } }, { if: { device: "MX Master 3S" }, battery }]);
    expect(await warnedOf(rig, [55, 45, 4])).toEqual(expected);
  });

  test("however an estimate wanders below recovery, no threshold warns twice and none is missed", () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 0, max: 44 }), { minLength: 1 }), (levels) => {
        const [alarm, thresholds] = [new BatteryAlarm(), [20, 10, 5]];
        const take = (percent) =>
          alarm.take({ percent, accuracy: "estimated", status: "discharging" }, thresholds) ?? [];
        const warned = levels.flatMap(take);
        expect(warned).toEqual(thresholds.filter((threshold) => warned.includes(threshold)));
        expect(warned.at(-1)).toBe(thresholds.findLast((threshold) => Math.min(...levels) <= threshold));
      }),
    );
  });
});

test("report 18: the battery drains, or the computer never sleeps, because an idle device is polled", async () => {
  const specs = ["mx-master-3s", "mx-master-3s-bluetooth", "mx-keys", "g502-lightspeed", "g935", "m510"];
  const schemes = [
    { if: { device: "MX Master 3S" }, settings: { dpi: 1600 }, buttons: { back: { host: 2 } } },
    { hosts: { follow: ["MX Keys", "MX Master 3S"] } },
  ];
  const rig = await startRig(schemes, { specs });
  await rig.settle();
  const { devices } = rig.simulation;
  const count = () => devices.map(({ requests, receiver }) => requests.length + (receiver?.requests.length ?? 0));
  const before = count();
  await rig.clock.advance(24 * 3_600_000);
  rig.mouse.setBattery({ percent: 15 });
  await rig.play("sleep", devices[2]);
  await rig.clock.advance(24 * 3_600_000);
  expect([count(), rig.clock.pendingTimers]).toEqual([before, 0]);
  expect(rig.warnings).toEqual(["MX Master 3S: the battery is low (15%)"]);
});
