import { expect, test } from "vitest";
import { click, startRig, tap } from "./testing/rig.js";

const start = (schemes, options = {}) => startRig(schemes, { specs: ["vxe-r1-pro"], ...options });
const inApp = (app, settings) => ({ if: { app }, settings });
const asleep = ({ mouse }) => mouse.play({ type: "sleep" });

test("one scheme's settings, buttons and scrolling all apply", async () => {
  const scheme = {
    settings: { dpi: 1600 },
    buttons: { back: { keys: "a" } },
    scrolling: { vertical: { reverse: true } },
  };
  const rig = await start([{ if: { device: "VXE R1 Pro" }, ...scheme }]);
  expect(await rig.play(`${click("BTN_SIDE")}, wheel 120`)).toBe(`${tap("A")}, wheel -120`);
  expect([rig.writes, rig.warnings]).toEqual([["dpi 1600"], []]);
});

test.each([
  { dpi: 1600, reportRate: 500, angleSnapping: true, "dpi.liftOff": "high", sleepTimeout: 300 },
  { dpi: 800, "dpi.y": 400 },
  { "onboard.dpiStage": 1, dpi: 800 },
  { dpi: 1600, "dpi.stage.4": 1000 },
  { "onboard.profile": 2, debounce: 8 },
])("%o is written once, whatever restarts, wakes or reloads", async (settings) => {
  const rig = await start([{ settings }]);
  const stored = structuredClone(rig.mouse.state.atk);
  expect(stored.writes).toBeGreaterThan(0);
  await rig.play("sleep, wake, move 1 1, power-cycle, unplug, plug");
  await rig.settle();
  await rig.load([{ settings }]);
  await rig.settle();
  const restarted = await start([{ settings }], { before: ({ mouse }) => Object.assign(mouse.state.atk, stored) });
  expect([rig.mouse.state.atk, restarted.mouse.state.atk.writes]).toEqual([stored, stored.writes]);
  expect([restarted.writes, rig.warnings]).toEqual([[], []]);
});

test("a change of app costs one write, and leaving puts every stage back", async () => {
  const rig = await start([inApp("gimp", { dpi: 800 }), inApp("game", { dpi: 1600 })]);
  const before = structuredClone(rig.mouse.state.atk.eeprom);
  await rig.play("focus gimp, focus term, focus game, focus term, focus editor");
  expect([rig.writes, rig.mouse.state.atk.writes]).toEqual([["dpi 800", "dpi 1200", "dpi 1600", "dpi 1200"], 4]);
  await rig.play("focus gimp, focus game");
  await rig.settle();
  await rig.play(`${click("0xfd")}, focus term`);
  expect([rig.mouse.state.atk.eeprom, rig.warnings]).toEqual([before, []]);
});

test.each([
  [[inApp("gimp", { dpi: 800 })], [expect.stringMatching(/^VXE R1 Pro: it stores dpi, so its memory wears/)]],
  [[{ settings: { dpi: 800 } }, { if: { app: "gimp" }, buttons: { back: { keys: "a" } } }], []],
])("the log tells once of wear, where %j causes any", async (schemes, notes) => {
  const rig = await start(schemes, { specs: ["vxe-r1-pro", "mx-master-3s"] });
  await rig.play("focus gimp, focus term");
  expect(rig.notes.filter((note) => note.includes("wears"))).toEqual(notes);
});

test("an app's stage wins over the general DPI, which comes back afterwards", async () => {
  const rig = await start([{ settings: { dpi: 1200 } }, inApp("gimp", { "onboard.dpiStage": 2 })]);
  await rig.play("focus gimp, focus term");
  expect(rig.writes).toEqual(["onboard.dpiStage 2", "onboard.dpiStage 4"]);
});

test("one profile's values never end up in another", async () => {
  const schemes = [inApp("gimp", { debounce: 8 }), inApp("game", { "onboard.profile": 2, debounce: 0 })];
  const rig = await start([]);
  // The rig's own way refuses the warning that such schemes wear the memory.
  await rig.clock.run(rig.runtime.load({ version: 1, schemes }));
  const { eeprom } = rig.mouse.state.atk;
  eeprom[1].splice(0xa9, 2, 15, 0x46);
  await rig.play("focus gimp, focus game, focus term");
  expect([rig.mouse.state.atk.profile, eeprom[0][0xa9], eeprom[1][0xa9], rig.warnings]).toEqual([0, 4, 0, []]);
});

test("a mouse that sleeps gets its config when it moves, without being polled", async () => {
  const rig = await start([{ if: { device: "VXE R1 Pro" }, settings: { dpi: 1600 } }, inApp("gimp", { dpi: 800 })], {
    before: asleep,
  });
  await rig.settle();
  expect([rig.writes, rig.clock.pendingTimers]).toEqual([[], 0]);
  await rig.play("move 1 0, sleep, focus gimp");
  await rig.settle();
  expect([rig.writes, rig.clock.pendingTimers]).toEqual([["dpi 1600"], 0]);
  await rig.play("wake");
  expect(rig.writes).toEqual(["dpi 1600", "dpi 800"]);
});

test("the click that wakes it is remapped already", async () => {
  const rig = await start([{ buttons: { back: { keys: "a" } } }], { before: asleep });
  expect(await rig.play(click("BTN_SIDE"))).toBe(tap("A"));
});

test("an unknown sensor is warned of once, and the rest applies", async () => {
  const rig = await start([{ settings: { dpi: 1600, debounce: 8 } }], { specs: ["atk-unknown"] });
  await rig.settle();
  expect([rig.writes, rig.warnings]).toEqual([["debounce 8"], [expect.stringContaining("sensor is unknown")]]);
});
