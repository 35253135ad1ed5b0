import { legacyModels } from "@hidkit/hidpp";
import { builtInModel } from "@hidkit/simulator";
import { expect, test } from "vitest";
import { openSimulated, solaarValue } from "../../../testing/simulated-settings.js";

test.each([
  ["g5", "dpi", 2000, 0x63, [0x83, 0, 0]],
  ["g5", "dpi.buttons", false, 0x01, [0x02, 0, 0]],
  ["g5", "indicators.high.mode", "on", 0x51, [0x21, 0x02, 0]],
  ["g9", "dpi", 3200, 0x63, [0x90, 0, 0]],
  ["g9", "indicators.color", "#123456", 0x57, [0x12, 0x34, 0x56]],
  ["g9", "onboard.profile", 5, 0x0f, [0, 4, 0]],
  ["g9", "onboard.profile", 0, 0x0f, [0xff, 0, 0]],
  ["g500", "dpi", 1600, 0x63, [68, 0, 68, 0, 0x80, 1]],
  ["g500", "dpi.y", 400, 0x63, [34, 0, 17, 0, 0x80, 1]],
  ["g500", "angleSnapping", true, 0x63, [34, 0, 34, 0, 0x80, 2]],
  ["g500s", "dpi", 8200, 0x63, [164, 0, 164, 0, 0x80, 1]],
  ["g700", "reportRate", 333, 0x64, [3, 0, 0]],
  ["performance-mx", "dpi", 1500, 0x63, [0x8f, 0, 0]],
  ["performance-mx", "wheel.hires", true, 0x01, [0x42, 0, 0]],
  ["performance-mx", "indicators.red.mode", "blink", 0x51, [0x13, 0x11, 0]],
  ["m510", "wheel.sideScroll", false, 0x01, [0x80, 0, 0]],
  ["k800", "fnSwap", true, 0x09, [0, 1, 0]],
  ["k800", "backlight.on", false, 0x17, [0x3c, 0, 2]],
  ["k800", "backlight.handDetection", false, 0x01, [0, 0, 0x30]],
])("%s: %s = %s", async (spec, name, value, register, bytes) => {
  const { simulated, read, write } = await openSimulated(spec);
  await write(name, value);
  expect([await read(name), simulated.state.legacy.registers[register]]).toEqual([value, bytes]);
});

const PRODUCTS = legacyModels.flatMap(({ name, usbIds = [], wirelessIds = [] }) => [
  ...usbIds.map((usb) => [name, { ...builtInModel("g5"), productIds: { usb } }]),
  ...wirelessIds.map((wireless) => [name, { ...builtInModel("m510"), productIds: { wireless } }]),
]);

test.each(PRODUCTS)("%s: every value reads back, and changes no other setting", async (_, model) => {
  const { device } = await openSimulated(model);
  expect(device.info.protocol).toBe("HID++ 1.0");
  const settings = (await device.settings()).filter(({ name }) => name !== "onboard.profile");
  const readAll = async () =>
    Object.fromEntries(await Promise.all(settings.map(async (each) => [each.name, await each.read()])));
  for (const { name, kind, choices, min, max, write } of settings) {
    for (const value of kind === "toggle" ? [true, false] : (choices ?? [min, 1250, max])) {
      const before = await readAll();
      await write(value);
      expect(await readAll()).toEqual({
        ...before,
        [name]: value,
        ...(name === "dpi" && "dpi.y" in before && { "dpi.y": value }),
      });
    }
  }
});

test("a G500s names its first profile rightly at power-on, when it counts pages", async () => {
  const { read, simulated } = await openSimulated("g500s");
  expect([await read("onboard.profile"), simulated.state.legacy.registers[0x0f]]).toEqual([1, [0, 3, 0]]);
});

test("reads that start together ask for each register once", async () => {
  const { device, simulated } = await openSimulated("g700");
  const settings = await device.settings();
  simulated.requests.length = 0;
  await Promise.all(settings.map((setting) => setting.read()));
  expect(simulated.requests.map(({ address }) => address).sort((a, b) => a - b)).toEqual([
    0x01, 0x0f, 0x51, 0x63, 0x64, 0xa2,
  ]);
});

test("battery changes come as events, also after a power cycle", async () => {
  const { simulated, events, clock } = await openSimulated("performance-mx", { watch: true });
  simulated.setBattery({ percent: 15 });
  simulated.play({ type: "power-cycle" });
  await clock.advance(100);
  simulated.setBattery({ percent: 40, charging: true });
  await clock.settle();
  expect(events.flatMap(({ battery }) => battery ?? [])).toEqual([
    { percent: 20, accuracy: "estimated", status: "discharging" },
    { percent: 50, accuracy: "estimated", status: "charging" },
  ]);
});

test.each([
  ["dpi-old", 137, { dpi: 900 }],
  ["dpi-old", "1500", { dpi: 1500 }],
  ["dpi-old", 7, {}],
  ["smooth-scroll", true, { "wheel.hires": true }],
  ["side-scroll", false, { "wheel.sideScroll": false }],
  ["hand-detection", true, { "backlight.handDetection": true }],
])("Solaar's %s of %s", (name, theirs, ours) => expect(solaarValue(name, theirs)).toEqual(ours));
