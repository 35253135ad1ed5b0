import { VirtualClock } from "@hidkit/hid-transport/mock";
import { lowresWheel, mouseButtonSpy, touchMouseRaw, touchpadRawXY } from "@hidkit/hidpp";
import { builtInModel, createSimulation } from "@hidkit/simulator";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openDevices } from "../../../index.js";

async function open(spec, traits = {}) {
  const clock = new VirtualClock();
  const { backend, devices } = createSimulation([{ ...builtInModel(spec), ...traits }], { clock });
  const [device] = (await clock.run(openDevices(backend, { clock }))).devices;
  const [mouse] = devices;
  return {
    clock,
    device,
    mouse,
    hand: mouse.hand,
    write: async (name, value) => (await device.setting(name)).write(value),
    read: async (name) => (await device.setting(name)).read(),
    names: async (start) => (await device.settings()).map(({ name }) => name).filter((name) => name.startsWith(start)),
  };
}

const withFeatures = (...ids) => ({ features: [0, 1, ...ids].map((id) => (typeof id === "number" ? { id } : id)) });
const g305 = withFeatures({ id: 0x8090, version: 1 });

test.each([
  ["m185", "pointerSpeed", 150, { pointerSpeed: 384 }],
  ["m325", "wheel.hires", true, { wheel: { hires: true } }],
  ["g502-spectrum", "angleSnapping", true, { angleSnapping: true }],
  ["pro-x-2", "dpi.y", 400, { dpi: [800], dpiY: [400], liftOff: [2] }],
  ["pro-x-2", "dpi.liftOff", "high", { dpi: [800], dpiY: [0], liftOff: [3] }],
  ["pro-x-2", "mode.surface", "off", { modeStatus: [0, 4] }],
  ["pro-x-2", "mode.switches", "hybrid", { modeStatus: [0, 1] }],
  ["mx-master-4", "haptics.level", 25, { haptics: { enabled: true, batterySaving: true, level: 25 } }],
  ["mx-master-4", "haptics.level", 0, { haptics: { enabled: false, batterySaving: true, level: 60 } }],
  ["mx-master-4", "haptics.batterySaving", false, { haptics: { enabled: true, batterySaving: false, level: 60 } }],
  ["mx-master-4", "forceButton.threshold", 7000, { forces: [7000] }],
  ["mx-master-4", "smartshift.torque", 30, { smartshift: { on: true, threshold: 10, torque: 30 } }],
  ["pro-x-2-superstrike", "analogButton.left.actuation", 9, { analog: [{ actuation: 9 }, { actuation: 5 }] }],
  ["pro-x-2-superstrike", "analogButton.right.rapidTrigger", 1, { analog: [{}, { rapidTrigger: 1, haptics: 3 }] }],
  ["pro-x-2-superstrike", "analogButton.right.haptics", 0, { analog: [{}, { rapidTrigger: 3, haptics: 0 }] }],
])("%s: %s is set to %j", async (spec, name, value, state) => {
  const { mouse, write, read } = await open(spec);
  await write(name, value);
  expect(mouse.state).toMatchObject(state);
  expect(await read(name)).toBe(value);
});

const OURS = /^(dpi|smartshift|wheel|thumbwheel|pointerSpeed|angleSnapping|mode|haptics|forceButton|analogButton)\b/;
const BARE_IDS = [0x19b0, 0x19c0, 0x1b0c, 0x2110, 0x2121, 0x2150, 0x2202, 0x2205, 0x2230, { id: 0x8090, version: 2 }];

function valuesOf({ kind, choices, min, max, step }) {
  if (kind === "range") return fc.nat((max - min) / step).map((steps) => min + steps * step);
  return kind === "toggle" ? fc.boolean() : fc.nat(choices.length - 1).map((index) => choices[index]);
}

test("on a model that only lists the features, a write changes its own setting alone, and dpi both axes", async () => {
  const { device } = await open("m185", withFeatures(...BARE_IDS));
  const settings = (await device.settings()).filter(({ name }) => OURS.test(name));
  const readAll = async () =>
    Object.fromEntries(await Promise.all(settings.map(async (s) => [s.name, await s.read()])));
  expect(settings).toHaveLength(21);
  const writes = fc.oneof(...settings.map((setting) => fc.tuple(fc.constant(setting.name), valuesOf(setting))));
  await fc.assert(
    fc.asyncProperty(writes, async ([name, value]) => {
      const before = await readAll();
      await settings.find((setting) => setting.name === name).write(value);
      expect(await readAll()).toEqual({ ...before, [name]: value, ...(name === "dpi" && { "dpi.y": value }) });
    }),
  );
});

test("every pointer speed reads back as it was written", async () => {
  const speed = await (await open("m185")).device.setting("pointerSpeed");
  for (let percent = speed.min; percent <= speed.max; percent++) {
    await speed.write(percent);
    expect(await speed.read()).toBe(percent);
  }
});

test("a waveform plays each time, and cannot be read", async () => {
  const { device, mouse, write } = await open("mx-master-4");
  for (const waveform of ["knock", "knock"]) await write("haptics.play", waveform);
  expect(mouse.state.hapticsPlayed).toEqual({ count: 2, last: 12 });
  expect(await device.setting("haptics.play")).toMatchObject({ writeOnly: true, choices: { length: 16 } });
});

test.each([
  ["mx-master-4", [0x2111, 0x2121, 0x19b0]],
  ["pro-x-2", [0x2202, 0x8090]],
])("on %s, reads that start together take one request for each feature", async (spec, ids) => {
  const { device, mouse } = await open(spec);
  const settings = await device.settings();
  mouse.requests.length = 0;
  await Promise.all(settings.map((setting) => setting.read()));
  expect(ids.map((id) => mouse.requests.filter(({ featureId }) => featureId === id).length)).toEqual(ids.map(() => 1));
});

test.each([
  ["pro-x-2", {}, "mode", ["mode.surface", "mode.switches"]],
  ["pro-x-2-superstrike", {}, "mode", ["mode.surface"]],
  ["pro-x-2", { powerModeBy: "software", pointerStart: { liftOff: 0 } }, "mode", ["mode.power"]],
  ["pro-x-2", { pointerStart: { liftOff: 0 } }, "dpi", ["dpi", "dpi.y"]],
  ["pro-x-2", { sensorExtras: { y: false, liftOff: false } }, "dpi", ["dpi"]],
  [
    "mx-master-4",
    { forceButtons: [true, false].map((fixed) => ({ min: 1, max: 9, default: 5, fixed })) },
    "force",
    ["forceButton.1.threshold"],
  ],
])("%s with %j offers, of %s, %j", async (spec, traits, group, expected) => {
  expect(await (await open(spec, traits)).names(group)).toEqual(expected);
});

test.each(["mx-master-3s", "pro-x-2"])("%s, reporting a DPI of 0, is at its default until it is set", async (spec) => {
  const { device, write, read } = await open(spec, { pointerStart: { dpi: 0 } });
  expect(await read("dpi")).toBe(builtInModel(spec).sensors[0].defaultDpi);
  await write("dpi", 1600);
  expect([await read("dpi"), (await device.details()).facts.defaultDpi]).toEqual([
    1600,
    builtInModel(spec).sensors[0].defaultDpi,
  ]);
});

test.each([
  ["m325", {}, { wheelType: "microRatchet", wheelNotchesPerTurn: 36, wheelMultiplier: 8, sensorDpi: 800 }],
  ["g502-lightspeed", {}, { wheelRatchet: true }],
  ["g502-spectrum", {}, { surfaceTuning: "factory", defaultDpi: 1200 }],
  ["t650", {}, { wheelType: "touchpad", touchWidth: 3700, touchFingers: 5 }],
  ["m185", { ...g305, powerModeBy: "switch" }, { powerMode: "endurance" }],
])("%s with %j says of itself %j", async (spec, traits, facts) => {
  expect((await (await open(spec, traits)).device.details()).facts).toMatchObject(facts);
});

test("the power mode is set, and outlives a power cycle", async () => {
  const { mouse, clock, write, read } = await open("m185", g305);
  await write("mode.power", "performance");
  mouse.play({ type: "power-cycle" });
  await clock.settle();
  expect([mouse.state.modeStatus, await read("mode.power")]).toEqual([[1, 0], "performance"]);
});

test("changes made on the mouse are announced", async () => {
  const { device, clock, hand } = await open("pro-x-2");
  const changes = [];
  device.onEvent(({ name, value }) => changes.push(`${name} ${value}`));
  await device.inputs();
  hand.chooseDpi(1600);
  hand.slidePowerSwitch("performance");
  await clock.settle();
  expect(changes).toEqual(["dpi 1600", "dpi.y 1600", "dpi.liftOff medium", "mode.power performance"]);
});

test("report 12: the old high resolution is left alone unless asked, and Linux's write is noticed", async () => {
  const { device, mouse, clock } = await open("m325");
  const types = [];
  device.onEvent(({ type }) => types.push(type));
  await Promise.all([device.inputs(), device.details(), device.settings()]);
  expect(mouse.requests.filter(({ featureId, functionId }) => featureId === 0x2120 && functionId === 1)).toEqual([]);
  mouse.inject([0x11, 1, mouse.model.features.findIndex(({ id }) => id === 0x2120), 0x11, 1, 8]);
  await clock.settle();
  expect(types).toEqual(["overwritten"]);
});

test("a diverted low-resolution wheel reports every notch", async () => {
  const { device, mouse, clock } = await open("m185");
  const wheel = await device.hidpp.feature(lowresWheel);
  const moves = [];
  wheel.onMove(({ counts }) => moves.push(counts));
  await wheel.setMode({ diverted: true });
  mouse.play({ type: "wheel", amount: -130 * 120 });
  await clock.settle();
  expect(moves).toEqual([-127, -3]);
});

test("a button mapping is kept until the mouse is reset", async () => {
  const { device, mouse, clock } = await open("pro-x-2");
  const spy = await device.hidpp.feature(mouseButtonSpy);
  await spy.setMapping([2, 1, 3, 0, 5]);
  expect(await spy.getMapping()).toEqual([2, 1, 3, 0, 5]);
  mouse.play({ type: "power-cycle" });
  await clock.settle();
  expect(await spy.getMapping()).toEqual([1, 2, 3, 4, 5]);
});

test.each([
  ["touchpad", touchpadRawXY, { raw: true }, (pad, hear) => pad.onFrame(({ fingers }) => hear(fingers))],
  ["touch mouse", touchMouseRaw, "filtered", (mouse, hear) => mouse.onPoints(hear)],
])("a %s reports any fingers, in raw mode only", async (_, feature, mode, listen) => {
  const { device, clock, hand } = await open("t650", withFeatures(feature.id));
  const api = await device.hidpp.feature(feature);
  const heard = [];
  listen(api, (fingers) => heard.push(fingers));
  hand.touch([{ x: 1, y: 1 }]);
  await api.setMode(mode);
  const finger = fc.record({ x: fc.nat(1600), y: fc.nat(2400) });
  await fc.assert(
    fc.asyncProperty(fc.array(finger, { maxLength: (await api.getInfo()).maxFingers }), async (fingers) => {
      hand.touch(fingers);
      await clock.settle();
      expect(heard.splice(0)).toMatchObject([fingers.map(({ x, y }, index) => ({ id: index + 1, x, y }))]);
    }),
  );
});

test("the spy hears the physical buttons, and the system the mapped ones", async () => {
  const { device, mouse, clock } = await open("pro-x-2");
  const spy = await device.hidpp.feature(mouseButtonSpy);
  const [held, system] = [[], []];
  spy.onHeld((buttons) => held.push(buttons));
  mouse.onSystemEvent(({ type, button }) => system.push(`${type} ${button}`));
  await spy.setMapping([2, 1, 3, 0, 5]);
  await spy.start();
  for (const type of ["down", "up"]) for (const button of ["BTN_LEFT", "BTN_SIDE"]) mouse.play({ type, button });
  await spy.stop();
  mouse.play({ type: "down", button: "BTN_MIDDLE" });
  await clock.settle();
  expect([held, system]).toEqual([
    [[1], [1, 4], [4], []],
    ["down BTN_RIGHT", "up BTN_RIGHT", "down BTN_MIDDLE"],
  ]);
});

test("a touchpad moves the pointer only outside raw mode", async () => {
  const { device, mouse } = await open("t650");
  const pad = await device.hidpp.feature(touchpadRawXY);
  const moves = [];
  mouse.onSystemEvent(({ dx }) => moves.push(dx));
  for (const [raw, dx] of [
    [true, 1],
    [false, 2],
  ]) {
    await pad.setMode({ raw });
    mouse.play({ type: "move", dx, dy: 0 });
  }
  expect(moves).toEqual([2]);
});
