import { builtInModel } from "@hidkit/simulator";
import { describe, expect, test } from "vitest";
import { click, diverted, startRig } from "./testing/rig.js";

const mouseButtons = { back: { host: 2 }, forward: { host: 3 }, gesture: { host: "next" } };
const linked = (hosts = {}) => [
  { if: { device: "MX Master 3S" }, buttons: mouseButtons, hosts: { follow: "MX Keys" } },
  { if: { device: "MX Keys" }, hosts: { follow: "MX Master 3S", ...hosts } },
];
const keys = (changes = {}) => ({ ...builtInModel("mx-keys"), ...changes });
const withKeyFlags = (flags) =>
  keys().controls.map((one) => (one.action?.type === "switch-host" ? { ...one, flags } : one));

async function startDesk({ schemes = linked(), mouse = "mx-master-3s", keyboard: model = keys() } = {}) {
  const rig = await startRig(schemes, { specs: [mouse, model] });
  const keyboard = rig.simulation.devices[1];
  const order = [];
  for (const [name, device] of Object.entries({ mouse: rig.mouse, keyboard }))
    device.intercept(
      ({ featureId, functionId }) => void (featureId === 0x1814 && functionId === 1 && order.push(name)),
    );
  async function hostsAfter(events, device = rig.mouse) {
    await rig.play(events, device);
    await rig.clock.advance(100);
    return [rig.mouse.state.host, keyboard.state.host];
  }
  return { ...rig, keyboard, order, hostsAfter };
}

describe("report 36: mouse and keyboard do not change computer together", () => {
  test.each(["mx-master-3s", "mx-master-3s-bluetooth"])(
    "a binding on %s moves the follower first, each time",
    async (mouse) => {
      const desk = await startDesk({ mouse });
      for (const button of ["BTN_SIDE", "0xc3"]) {
        expect(await desk.hostsAfter(click(button))).toEqual([2, 2]);
        for (const device of [desk.mouse, desk.keyboard]) device.returnFromOtherHost();
        await desk.settle();
        expect([desk.mouse.state.host, desk.keyboard.state.host]).toEqual([1, 1]);
      }
      expect([desk.order, desk.warnings]).toEqual([["keyboard", "mouse", "keyboard", "mouse"], []]);
    },
  );

  test("nothing moves if the leader's slot is empty", async () => {
    const desk = await startDesk();
    expect(await desk.hostsAfter(click("BTN_EXTRA"))).toEqual([1, 1]);
    expect(desk.warnings).toEqual(["MX Master 3S has no computer paired as host 3"]);
  });

  test("a follower is not stranded on an empty slot", async () => {
    const desk = await startDesk({ keyboard: keys({ hosts: ["desktop", null, "tablet"] }) });
    expect(await desk.hostsAfter(click("BTN_SIDE"))).toEqual([2, 1]);
    expect(desk.warnings).toEqual([expect.stringMatching(/Keys.* no computer paired as host 2/)]);
  });

  test("a follower goes to the same computer, in whichever slot it has it", async () => {
    const desk = await startDesk({ keyboard: keys({ hosts: ["desktop", "tablet", "Laptop"] }) });
    expect(await desk.hostsAfter(click("BTN_SIDE"))).toEqual([2, 3]);
  });

  test("a device that is not linked stays", async () => {
    const desk = await startDesk({ schemes: [...linked(), { if: { device: "MX Keys" }, hosts: "unset" }] });
    expect(await desk.hostsAfter(click("BTN_SIDE"))).toEqual([2, 1]);
    expect(desk.warnings).toEqual([]);
  });

  test.each([
    ["sleep", "wake", /Keys.* is asleep.* did not change computer/],
    ["unplug", "plug", /no device matches "MX Keys", so it did not/],
  ])("a follower missed through %s is reported, and catches up once", async (away, back, warning) => {
    const desk = await startDesk();
    await desk.play(away, desk.keyboard);
    expect(await desk.hostsAfter(click("BTN_SIDE"))).toEqual([2, 1]);
    expect(desk.warnings).toEqual([expect.stringMatching(warning)]);
    expect(await desk.hostsAfter(back, desk.keyboard)).toEqual([2, 2]);
    expect(await desk.hostsAfter("wake", desk.keyboard)).toEqual([2, 1]);
  });

  test("a follower that does not answer holds the leader up for one timeout only", async () => {
    const desk = await startDesk();
    desk.keyboard.intercept(() => ({ drop: "request" }));
    await desk.play(click("BTN_SIDE"));
    await desk.clock.advance(2100);
    expect([desk.order, desk.warnings]).toEqual([["mouse"], [expect.stringMatching(/Keys.*no reply/)]]);
  });

  test.each([
    ["too late", {}, (desk) => desk.clock.advance(30_000)],
    ["with catching up off", { catchUpSeconds: 0 }, () => {}],
    ["after the leader has come back", {}, (desk) => desk.play("wake")],
    ["after the leader has come back and dozed off", {}, (desk) => desk.play("wake, sleep")],
    ["after the computer has slept", {}, (desk) => desk.runtime.reapply()],
  ])("a follower that wakes %s stays", async (_, hosts, meanwhile) => {
    const desk = await startDesk({ schemes: linked(hosts) });
    await desk.play("sleep", desk.keyboard);
    await desk.hostsAfter(click("BTN_SIDE"));
    await meanwhile(desk);
    await desk.hostsAfter("wake", desk.keyboard);
    expect(desk.order).toEqual(["mouse"]);
  });

  test("a follower that its user fetches back is not sent away again", async () => {
    const desk = await startDesk();
    await desk.hostsAfter(click("BTN_SIDE"));
    expect(await desk.hostsAfter("wake")).toEqual([1, 2]);
    // The keyboard is known to be elsewhere, so it is neither missed nor bounced.
    await desk.hostsAfter(click("BTN_SIDE"));
    expect(await desk.hostsAfter("wake", desk.keyboard)).toEqual([2, 1]);
    expect(desk.warnings).toEqual([]);
  });

  test("a switch that is asked of the daemon takes the follower along", async () => {
    const desk = await startDesk();
    const { id } = desk.runtime.status().devices.find(({ name }) => name === "MX Master 3S");
    const moves = await desk.clock.run(desk.runtime.switchHost([id], "lap"));
    expect(moves).toMatchObject([{ outcome: "moved" }, { id, outcome: "moved", host: { number: 2, name: "laptop" } }]);
    expect(desk.order).toEqual(["keyboard", "mouse"]);
  });

  test.each([
    ["is diverted", keys(), ["mouse", "keyboard"]],
    ["is announced", keys({ controls: withKeyFlags(0x004), announcesHostSwitch: true }), ["mouse"]],
    ["is reported", keys({ controls: withKeyFlags(0x404) }), ["mouse"]],
    ["is announced and reported", keys({ controls: withKeyFlags(0x404), announcesHostSwitch: true }), ["mouse"]],
  ])("the mouse follows an Easy-Switch key that %s, also after a return", async (_, keyboard, order) => {
    const desk = await startDesk({ keyboard });
    expect(await desk.hostsAfter(click("0xd2"), desk.keyboard)).toEqual([2, 2]);
    for (const device of [desk.mouse, desk.keyboard]) await desk.play("wake", device);
    // The mouse has no third computer, which must not make the key dead.
    expect(await desk.hostsAfter(click("0xd3"), desk.keyboard)).toEqual([1, 3]);
    expect(desk.order.slice(0, order.length)).toEqual(order);
    expect(desk.warnings).toEqual([expect.stringMatching(/Master.* no computer paired as host 3/)]);
  });

  test("a key for an empty slot, pressed to pair it, takes nobody along", async () => {
    const keyboard = keys({ hosts: ["desktop", null, "tablet"], announcesHostSwitch: true });
    const desk = await startDesk({ keyboard });
    expect(diverted(desk.keyboard)).toEqual([0xd3]);
    expect(await desk.hostsAfter(click("0xd2"), desk.keyboard)).toEqual([1, 2]);
  });

  test("the keys are given back when the link leaves the config, on a pause and at the end", async () => {
    const desk = await startDesk();
    const seen = [diverted(desk.keyboard)];
    const steps = [
      () => desk.load([]),
      () => desk.load(linked()),
      () => desk.clock.run(desk.runtime.pause()),
      () => desk.clock.run(desk.runtime.resume()),
      () => desk.stop(),
    ];
    for (const step of steps) {
      await step();
      seen.push(diverted(desk.keyboard));
    }
    expect(seen).toEqual([[0xd2, 0xd3], [], [0xd2, 0xd3], [], [0xd2, 0xd3], []]);
  });

  test("a misspelt leader is reported", async () => {
    const desk = await startDesk({ schemes: [{ if: { device: "MX Keys" }, hosts: { follow: "MX Mister" } }] });
    expect(desk.warnings).toEqual([expect.stringMatching(/no device matches "MX Mister"/)]);
  });
});
