import { builtInModel } from "@hidkit/simulator";
import { beforeAll, describe, expect, test } from "vitest";
import { runInKernel } from "./rig/kernel.js";
import { SHOWN } from "./simulator/shown.js";

let results: Record<string, never>;

beforeAll(async () => {
  results = await runInKernel(new URL("simulator/guest.ts", import.meta.url));
});

/** What a case returned; its error, if it threw. */
function resultOf(name: string) {
  expect(results[name]).not.toHaveProperty("error");
  return results[name];
}

const featureIds = (text: string) =>
  Array.from(text.matchAll(/^ +\d+: .*\{(\w{4})\} V/gm), ([, id]) => Number.parseInt(id, 16));

describe("solaar show", () => {
  test("as Debian ships it, reads the mouse on Bluetooth", () => {
    const { stdout, stderr } = resultOf("solaarAsShipped");
    expect(stderr).toBe("");
    expect(featureIds(stdout)).toEqual(builtInModel("mx-master-3s").features.map(({ id }) => id));
    for (const line of [
      /Name: MX Master 3S$/m,
      /\(DPI\) +: 1000$/m,
      /Battery: 85%, discharging/,
      /Has 8 reprogrammable keys/,
    ]) {
      expect(stdout).toMatch(line);
    }
  });

  test("reads every receiver, and reports no error", () => {
    const { stdout, stderr } = resultOf("solaarOnAll");
    expect(stderr).toBe("");
    expect(stdout).not.toMatch(/error|offline/i);
    for (const family of ["Bolt", "Unifying", "Nano", "Lightspeed"]) expect(stdout).toContain(`${family} Receiver`);
  });

  test.each(Object.keys(SHOWN).map(builtInModel))("reads $spec", (model) => {
    const [identity, ...lines] = SHOWN[model.spec];
    const section =
      resultOf("solaarOnAll")
        .stdout.split(/^(?= {2}\d+: |\S)/m)
        .find((text) => identity.test(text)) ?? "";
    if (model.features.length) expect(section).toContain(`Name: ${model.name}\n`);
    expect(featureIds(section)).toEqual(model.features.map(({ id }) => id));
    for (const line of lines) expect(section).toMatch(line);
  });
});

describe("logid", () => {
  test("finds the mouse and applies its config, again after a power cycle", () => {
    const { log, state, dpiAfterLoss } = resultOf("logid");
    expect(log).toContain("Device found: MX Master 3S");
    expect(log).not.toMatch(/ERROR|WARN/);
    expect(state).toMatchObject({
      dpi: [1600],
      smartshift: { on: false, threshold: 33 },
      thumbwheel: { diverted: true },
    });
    expect(state.controls[0xc3]).toMatchObject({ diverted: true, rawXY: true });
    expect(dpiAfterLoss).toBe(1000);
  });

  test("turns a swipe, a click and the thumb wheel into keys, whatever the motion before the press", () => {
    const downs = resultOf("logid").keys.filter((event) => event.startsWith("down"));
    expect(downs).toEqual(["KEY_LEFTCTRL", "KEY_R", "KEY_N", "KEY_VOLUMEUP", "KEY_MUTE"].map((key) => `down ${key}`));
  });
});

describe("the kernel", () => {
  test.each([
    ["mx-master-3s-bolt", "hid-generic", "down BTN_FORWARD"],
    ["mx-master-3s-bluetooth", "logitech-hidpp-device", "wheel 40"],
    ["mx-master-3", "logitech-hidpp-device", "down KEY_TAB"],
    ["g502-lightspeed", "logitech-hidpp-device", "wheel 30"],
    ["m325", "logitech-hidpp-device", "wheel 30"],
    ["plain-mouse", "hid-generic", "hwheel -360"],
    ["mx-keys", "logitech-hidpp-device", "down KEY_MUTE"],
  ])("binds %s to %s, and evdev shows what onSystemEvent says", (spec, expectedDriver, telling) => {
    const { driver, seen, predicted } = resultOf(`evdev ${spec}`);
    expect(driver).toBe(expectedDriver);
    expect(seen).toEqual(predicted);
    expect(seen).toContain(telling);
  });

  test("sets the wheel again after a power cycle", () => {
    expect(resultOf("kernelAfterPowerCycle")).toEqual({ hiresAfterLoss: false });
  });

  test("reads the battery and follows its event", () => {
    expect(resultOf("kernelBattery")).toEqual({ before: ["85", "Discharging"], after: ["40", "Charging"] });
  });

  test("loses the nodes on unplug, and node-hid reaches the mouse after plug", () => {
    expect(resultOf("replug")).toEqual({ nodesWhileUnplugged: 0, ping: [1, 0, 0x1c, 4, 5, 0x5a] });
  });
});
