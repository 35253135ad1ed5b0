import { VirtualClock } from "@hidkit/hid-transport/mock";
import { controls, persistentRemapping } from "@hidkit/hidpp";
import { builtInModel, createSimulation, parseScriptLine } from "@hidkit/simulator";
import { expect, test } from "vitest";
import { solaarSettings } from "../../../catalog/index.js";
import { controlWords } from "../../../control-words.js";
import { openDevices } from "../../../index.js";

async function open(spec) {
  const clock = new VirtualClock();
  const { backend, devices } = createSimulation([spec], { clock });
  const [device] = (await clock.run(openDevices(backend, { clock }))).devices;
  const [simulated] = devices;
  const output = [];
  simulated.onSystemEvent((event) => output.push(Object.values(event).join(" ")));
  return {
    device,
    simulated,
    set: async (name, value) => (await device.setting(name)).write(value),
    get: async (name) => (await device.setting(name)).read(),
    names: async (group) => (await device.settings()).map(({ name }) => name).filter((name) => name.startsWith(group)),
    async play(events) {
      for (const line of events.split(",")) simulated.play(parseScriptLine(`0 ${line}`).event);
      await clock.advance(10);
      return output.splice(0).join(", ");
    },
  };
}

function withFeature(spec, entry, traits = {}) {
  const model = builtInModel(spec);
  return { ...model, features: [...model.features.filter(({ id }) => id !== entry.id), entry], ...traits };
}

test("a button acts as another of its groups, until the power goes", async () => {
  const { set, get, play, names } = await open("mx-master-3s");
  expect(await names("remap")).toEqual(
    ["left", "right", "middle", "back", "forward", "gesture", "smartshift"].map((word) => `remap.${word}`),
  );
  await set("remap.back", "Middle");
  expect([await get("remap.back"), await play("down 0x53, up 0x53")]).toEqual([
    "middle",
    "down BTN_MIDDLE, up BTN_MIDDLE",
  ]);
  await expect(set("remap.back", "dpi")).rejects.toMatchObject({ code: "invalid-value" });
  await play("power-cycle");
  expect(await get("remap.back")).toBe("back");
});

test("version 6 resets every control at once, and a held control can take the wheel", async () => {
  const rows = builtInModel("mx-master-3s").controls.map((row) => ({ ...row, flags: row.flags | 0x800 }));
  const { device, set, get, play } = await open(
    withFeature("mx-master-3s", { id: 0x1b04, version: 6 }, { controls: rows }),
  );
  const api = await device.hidpp.feature(controls);
  const heard = [];
  api.onRawWheel(({ counts }) => heard.push(Math.sign(counts)));
  api.onAnalytics((events) => heard.push(...events));
  await api.setReporting(0x56, { diverted: true, rawWheel: true, analytics: true });
  expect(await play("down 0x56, wheel -120, up 0x56")).toBe("");
  expect(heard).toEqual([{ id: 0x56, event: 1 }, -1, { id: 0x56, event: 0 }]);
  await set("remap.back", "left");
  await api.resetAll();
  expect([await get("remap.back"), await play("down 0x56, up 0x56")]).toEqual(["back", "down BTN_EXTRA, up BTN_EXTRA"]);
});

test("controls that would share a word go by their ids", () => {
  expect([0x53, 0xce, 0xe9, 0x999].map(controlWords([0x53, 0xce, 0xe9, 0x999]))).toEqual([
    "0x53",
    "0xce",
    "volumeUp",
    "0x999",
  ]);
});

test("a stored key outlives the power, is written once, and goes back to its default", async () => {
  const { set, get, play, simulated } = await open("craft");
  const writes = () => simulated.requests.filter(({ featureId, functionId }) => featureId === 0x1c00 && functionId > 3);
  await set("keymap.calculator", "default");
  for (const spelling of ["ctrl+c", "C + Control"]) await set("keymap.calculator", spelling);
  expect(writes().map(({ params }) => params.slice(0, 7))).toEqual([[0, 0x0a, 0xff, 1, 0, 6, 1]]);
  expect(await play("power-cycle, down 0xa, up 0xa")).toBe("down KEY_LEFTCTRL, down KEY_C, up KEY_C, up KEY_LEFTCTRL");
  expect(await get("keymap.calculator")).toBe("ctrl+c");
  await set("keymap.calculator", "default");
  expect(await play("down 0xa, up 0xa")).toBe("down KEY_CALC, up KEY_CALC");
});

test("a stored key with no name can be put back; one that the device cannot send is refused", async () => {
  const { device, set, get, simulated } = await open("craft");
  const api = await device.hidpp.feature(persistentRemapping);
  await api.set(0x6f, { type: 0x0b, value: 0x1234, modifiers: 0 });
  const found = await get("keymap.lockScreen");
  await set("keymap.lockScreen", "mute");
  await set("keymap.lockScreen", found);
  for (const bad of ["btn_left", "nonsense"])
    await expect(set("keymap.lockScreen", bad)).rejects.toMatchObject({ code: "invalid-value" });
  expect([found, simulated.state.persistentKeys[0][0x6f].action]).toEqual(["raw:0b123400", [0x0b, 0x12, 0x34, 0]]);
  await api.resetAll([0]);
  expect(await get("keymap.lockScreen")).toBe("default");
});

test("gestures switch and reverse the thumb wheel of an MX Master 2S", async () => {
  const { set, play } = await open("mx-master-2s");
  await set("gesture.naturalScrolling", false);
  expect(await play("hwheel 120")).toBe("hwheel -120");
  await set("gesture.thumbwheel", false);
  expect(await play("hwheel 120")).toBe("");
});

test("a touchpad's switches past the eighth, and its scale", async () => {
  const { set, get, simulated } = await open(withFeature("mx-keys", { id: 0x6501 }));
  expect([await get("gesture.zoom"), await get("gesture.suppressTaps"), await get("gesture.scale")]).toEqual([
    true,
    false,
    256,
  ]);
  await set("gesture.suppressTaps", true);
  await set("gesture.scale", 300);
  expect([simulated.state.extras.gesturesOn, simulated.state.gestureParams]).toEqual([0b1100_0110_1111, [[1, 44]]]);
});

test("one side of a zone changes alone, and a parameter of an unknown size is left out", async () => {
  const params = [
    { id: 3, value: [1, 2, 3, 4] },
    { id: 4, value: [1] },
  ];
  const { set, names, simulated } = await open(
    withFeature("mx-keys", { id: 0x6501 }, { gestures: { gestures: [], params } }),
  );
  await set("gesture.ratioZone.width", 200);
  expect([simulated.state.gestureParams[0], (await names("gesture")).length]).toEqual([[1, 2, 200, 4], 4]);
});

test("the crown's mode", async () => {
  const { set, get, simulated } = await open("craft");
  await set("crown.ratchet", false);
  await set("crown.longPress", 700);
  expect(simulated.state.crown).toEqual({ diverted: false, ratchet: false, timeouts: [20, 70, 30] });
  expect([await get("crown.ratchet"), await get("crown.longPress")]).toEqual([false, 700]);
});

test("the lights of the M and MR keys, which cannot be read", async () => {
  const { set, get, simulated } = await open("g815");
  await set("mKeys.lights", "M1+M3");
  await set("mrKey.light", true);
  expect(simulated.state.macroKeys).toEqual({ diverted: false, mLights: 5, mrLight: true });
  await expect(get("mKeys.lights")).rejects.toMatchObject({ code: "unsupported" });
});

test.each([
  ["reprogrammable-keys", "83", 82, "remap.back", "middle"],
  ["reprogrammable-keys", "smart shift", "Mouse Middle Button", "remap.smartshift", "middle"],
  ["persistent-remappable-keys", "Lock PC", "Meta+Cntrl+L", "keymap.lockScreen", "ctrl+super+l"],
  ["persistent-remappable-keys", "0xa", 0x0700b500, "keymap.calculator", "nextsong"],
  ["persistent-remappable-keys", "Mute Fn", "Play/Pause", "keymap.mute", "playpause"],
  ["persistent-remappable-keys", "10", 0x7fffffff, "keymap.calculator", "default"],
  ["gesture2-gestures", "45", true, "gesture.naturalScrolling", true],
  ["gesture2-gestures", "LEFT_EDGE_SWIPE_1_FINGER_2", false, "gesture.leftEdge", false],
  ["gesture2-params", "4.scale", 300, "gesture.scale", 300],
  ["crown-smooth", undefined, "True", "crown.ratchet", false],
  ["m-key-leds", "4", true, "mKeys.lights", "m3"],
  ["m-key-leds", "M2", "off", "mKeys.lights", "none"],
])("Solaar's %s %s %s", (name, key, theirs, ...expected) => {
  const { ours, value = (same) => same } = solaarSettings.find((setting) => setting.name === name);
  expect([typeof ours === "string" ? ours : ours(key), value(theirs, key)]).toEqual(expected);
});
