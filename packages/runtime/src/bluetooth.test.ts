import { builtInModel } from "@hidkit/simulator";
import { describe, expect, test } from "vitest";
import { click, startRig } from "./testing/rig.js";

const model = builtInModel("mx-master-3s-bluetooth");
const silent = { ...model, features: model.features.filter(({ id }) => id !== 0x1d4b) };
const schemes = [{ settings: { dpi: 1600 }, buttons: { back: { keys: "ctrl+b" } } }];
const RELEASES = ["up KEY_B", "up KEY_LEFTCTRL"];

async function startBluetooth(config = schemes) {
  const rig = await startRig(config, { specs: [silent, silent] });
  const tell = (up, { node } = rig.mouse) => rig.runtime.bluetoothLink(node.serialNumber.toUpperCase(), up);
  return { ...rig, tell };
}

describe("report 3: a Bluetooth link goes down and comes back unnoticed", () => {
  test("a held key is released when the system says that this link, and no other, is down", async () => {
    const rig = await startBluetooth();
    await rig.play("down BTN_SIDE, sleep");
    rig.tell(false, rig.simulation.devices[1]);
    await rig.settle();
    expect(rig.output).toEqual(["down KEY_LEFTCTRL", "down KEY_B"]);
    rig.tell(false);
    await rig.settle();
    expect(rig.output.slice(2)).toEqual(RELEASES);
    expect([rig.runtime.status().devices[0].online, rig.clock.pendingTimers]).toEqual([false, 0]);
  });

  test("so is one held through a grabbed node, which sends no release either", async () => {
    const rig = await startBluetooth([{ buttons: { right: { keys: "ctrl+b" } } }]);
    await rig.play("down BTN_RIGHT");
    rig.tell(false);
    await rig.settle();
    expect(rig.output.slice(2)).toEqual(RELEASES);
  });

  test.each([0, 3000])("a device that listens %i ms after a link-up, and says nothing, is set up", async (deafMs) => {
    const rig = await startBluetooth();
    await rig.play("sleep");
    rig.tell(false);
    await rig.play("wake");
    await rig.settle();
    expect(rig.mouse.state.dpi).toEqual([1000]);
    const listensAtMs = rig.clock.now() + deafMs;
    rig.mouse.intercept(({ timeMs }) => (timeMs < listensAtMs ? { drop: "request" } : undefined));
    rig.tell(true);
    await rig.settle();
    expect([rig.mouse.state.dpi, rig.warnings]).toEqual([[1600], []]);
    expect(await rig.play(click("BTN_SIDE"))).toBe(`down KEY_LEFTCTRL, down KEY_B, ${RELEASES.join(", ")}`);
  });
});
