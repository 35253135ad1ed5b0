import { openDevices } from "@hidkit/devices";
import { VirtualClock } from "@hidkit/hid-transport/mock";
import { createSimulation } from "@hidkit/simulator";
import { expect, test } from "vitest";
import { linePrinter } from "./battery.js";
import { feedBatteries } from "./battery-feed.js";

/** The lines that come of the steps, each a change to the first device's battery or a script event. */
async function watch(specs, selector, options, steps, before = []) {
  const clock = new VirtualClock();
  const { backend, devices } = createSimulation(specs, { clock });
  for (const type of before) devices[0].play({ type });
  const manager = await clock.run(openDevices(backend, { clock, watch: true }));
  const lines = [];
  const write = (line) => lines.push(line);
  feedBatteries(manager, selector, linePrinter(selector !== undefined, options, write), write);
  await clock.advance(60_000);
  for (const step of steps) {
    if (typeof step === "string") devices[0].play({ type: step });
    else devices[0].setBattery(step);
    await clock.advance(60_000);
  }
  expect(clock.pendingTimers).toBe(0);
  return lines;
}

test.each(["master", "1"])(
  "follows %s through changes, sleep and replugging, and repeats no line",
  async (selector) => {
    const steps = [{ percent: 84 }, { percent: 84 }, "sleep", { charging: true }, "wake", "unplug", "plug"];
    const lines = await watch(["mx-master-3s", "mx-keys"], selector, {}, steps);
    expect(lines).toEqual(["85%", "84%", "asleep", "84%, charging", "absent", "84%, charging"]);
  },
);

test.each([
  ["unplug", "plug", "absent"],
  ["sleep", "wake", "asleep"],
])("waits for a device after %s", async (away, back, status) => {
  const format = '{"text": "{percent} {status}"}';
  const lines = await watch(["mx-master-3s"], "master", { format }, [back], [away]);
  expect(lines).toEqual([`{"text": "? ${status}"}`, '{"text": "85 discharging"}']);
});

test("prints an object per line for every device that has a battery", async () => {
  const lines = await watch(["mx-master-3", "g502", "plain-mouse"], undefined, { json: true }, [
    { percent: 15 },
    "unplug",
  ]);
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { name: expect.stringContaining("MX Master 3"), online: true, percent: 100, accuracy: "estimated" },
    { percent: 20, status: "discharging" },
    { online: false, accuracy: "unknown", status: "absent" },
  ]);
});

test("refuses a name that fits two devices", async () => {
  await expect(watch(["mx-master-3s", "mx-keys"], "mx", {}, [])).rejects.toMatchObject({ code: "ambiguous" });
});
