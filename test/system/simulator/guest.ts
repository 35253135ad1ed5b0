import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { listInputDevices, openInputDevice } from "@hidkit/evdev";
import { EV_KEY, EV_REL, keyName, REL_HWHEEL_HI_RES, REL_WHEEL_HI_RES, REL_X, REL_Y } from "@hidkit/evdev/codes";
import { createNodeBackend } from "@hidkit/hid-transport/node";
import { formatScriptLine, parseScript, type ScriptEvent, type SimulatedDevice } from "@hidkit/simulator";
import { type KernelSimulation, presentToKernel } from "@hidkit/simulator/uhid";
import { runCases, waitFor } from "../rig/guest.js";
import { startLogid } from "../rig/logid.js";
import { SHOWN } from "./shown.js";

const LOGID_CONFIG = `io_timeout: 10000.0; devices: ({
  name: "MX Master 3S"; dpi: 1600; smartshift: { on: false; threshold: 33; };
  thumbwheel: { divert: true; invert: false;
    right: { mode: "OnInterval"; interval: 20; action: { type: "Keypress"; keys: ["KEY_VOLUMEUP"]; }; };
    tap: { type: "Keypress"; keys: ["KEY_MUTE"]; }; };
  buttons: ({ cid: 0xc3; action: { type: "Gestures"; gestures: (
    { direction: "Right"; mode: "OnRelease"; action: { type: "Keypress"; keys: ["KEY_LEFTCTRL", "KEY_R"]; }; },
    { direction: "None"; mode: "OnRelease"; action: { type: "Keypress"; keys: ["KEY_N"]; }; }); }; });
});`;
const CLICKS = "down BTN_LEFT, down BTN_SIDE, move 1200 -7, up BTN_LEFT, up BTN_SIDE, down BTN_EXTRA, up BTN_EXTRA";
const MOUSE_SCRIPT = `${CLICKS}, wheel 40, wheel 80, wheel -240, hwheel 120, hwheel -360, move -3 0`;
const KEYBOARD_SCRIPT =
  "down KEY_LEFTSHIFT, down KEY_A, up KEY_A, up KEY_LEFTSHIFT, down 0xe7, up 0xe7, down KEY_UP, up KEY_UP";

const hidrawNodes = () => readdirSync("/sys/class/hidraw").filter((node) => existsSync(`/dev/${node}`));
// Reading `uevent` waits for the driver's probe, which waits for this process to answer: so never read it synchronously.
const readUevent = (node: string) => readFile(`/sys/class/hidraw/${node}/device/uevent`, "utf8").catch(() => "");
const hex = (id = 0) => id.toString(16).toUpperCase().padStart(4, "0");
const show = (event: ScriptEvent) => formatScriptLine({ timeMs: 0, event }).slice(2);

function play(device: SimulatedDevice, events: string): void {
  for (const { event } of parseScript(events.replace(/^|,/g, "\n0 "))) device.play(event);
}

/** The driver of the node that carries the device's input, once that node exists. */
async function driverOf({ model }: SimulatedDevice): Promise<string> {
  const { link, productIds } = model;
  const viaReceiver =
    link.type === "receiver" && (link.family === "bolt" ? 0xc548 : (link.productId ?? productIds.wireless));
  const productId = hex(viaReceiver || productIds[link.type]);
  const lastInterface = viaReceiver >= 0xc500 ? "input2" : "";
  return waitFor(`a node of ${model.spec}`, async () => {
    const uevents = await Promise.all(hidrawNodes().map(readUevent));
    const uevent = uevents.find((text) => text.includes(`:0000${productId}\n`) && text.includes(lastInterface));
    return /DRIVER=(.*)/.exec(uevent ?? "")?.[1];
  });
}

async function withDevices<T>(specs: string[], run: (kernel: KernelSimulation) => Promise<T>): Promise<T> {
  const kernel = await presentToKernel(specs);
  try {
    for (const device of kernel.devices) await driverOf(device);
    return await run(kernel);
  } finally {
    await kernel.close();
  }
}

function solaarShow(specs: string[], env: object) {
  return withDevices(specs, () =>
    promisify(execFile)("solaar", ["show"], { env: { ...process.env, HOME: "/run", ...env } }),
  );
}

/** Plays events one at a time, as they may come from several evdev nodes. */
async function compareWithEvdev(device: SimulatedDevice, script: string) {
  const [predicted, seen]: string[][] = [[], []];
  const stop = device.onSystemEvent((event) => predicted.push(show(event)));
  const nodes = listInputDevices().filter((info) => info.phys.startsWith("hidkit-"));
  const inputs = await Promise.all(nodes.map((info) => openInputDevice(info.path)));
  for (const input of inputs) {
    let [dx, dy] = [0, 0];
    input.onEvent(({ type, code, value }) => {
      if (type === EV_KEY && value < 2) seen.push(`${value ? "down" : "up"} ${keyName(code)}`);
      else if (type === EV_REL && code === REL_WHEEL_HI_RES) seen.push(`wheel ${value}`);
      else if (type === EV_REL && code === REL_HWHEEL_HI_RES) seen.push(`hwheel ${value}`);
      else if (type === EV_REL && code === REL_X) dx = value;
      else if (type === EV_REL && code === REL_Y) dy = value;
      else if (type === 0 && (dx || dy)) {
        seen.push(`move ${dx} ${dy}`);
        [dx, dy] = [0, 0];
      }
    });
  }
  try {
    for (const event of script.split(",")) {
      play(device, event);
      await waitFor(`evdev to show ${event}`, () => seen.length >= predicted.length, 20_000);
    }
  } finally {
    stop();
    await Promise.all(inputs.map((input) => input.close()));
  }
  return { driver: await driverOf(device), predicted, seen };
}

/** The driver's last request to the wheel is the one that tells it the multiplier. */
function wheelSetUp({ requests }: SimulatedDevice) {
  const isLast = ({ featureId, functionId }) => (featureId === 0x2121 && functionId === 0) || featureId === 0x2120;
  return waitFor("the wheel's set-up", () => requests.some(isLast));
}

function evdevCase(spec: string, script: string) {
  return () =>
    withDevices([spec], async ({ devices: [device] }) => {
      if ((await driverOf(device)) === "logitech-hidpp-device" && device.model.wheel) await wheelSetUp(device);
      return compareWithEvdev(device, script);
    });
}

await runCases(
  {
    solaarAsShipped: () => solaarShow(["mx-master-3s"], {}),
    solaarOnAll: () => solaarShow(Object.keys(SHOWN), { PYTHONPATH: "test/system/simulator" }),

    logid: () =>
      withDevices(["mx-master-3s-bolt"], async ({ devices: [mouse] }) => {
        const logid = await startLogid(LOGID_CONFIG, () => mouse.requests.length);
        try {
          const state = structuredClone(mouse.state);
          play(
            mouse,
            "move -900 0, down 0xc3, move 100 0, up 0xc3, move 0 900, down 0xc3, up 0xc3, hwheel 480, thumb tap",
          );
          await waitFor("the last key", () => logid.keys().includes("up KEY_MUTE"));
          play(mouse, "power-cycle");
          const dpiAfterLoss = mouse.state.dpi[0];
          await waitFor("the DPI to come back", () => mouse.state.dpi[0] === 1600);
          return { state, keys: logid.keys(), dpiAfterLoss, log: logid.log() };
        } finally {
          await logid.stop();
        }
      }),

    replug: () =>
      withDevices(["mx-master-3s-bolt"], async ({ devices: [mouse], settled }) => {
        play(mouse, "unplug");
        await settled();
        const nodesWhileUnplugged = hidrawNodes().length;
        play(mouse, "plug");
        await driverOf(mouse);
        const connection = await createNodeBackend().open({ productId: 0xc548, usagePage: 0xff00 });
        await connection.send(0x10, Uint8Array.of(1, 0, 0x1c, 0, 0, 0x5a));
        const { data } = await connection.read({ timeoutMs: 20_000 });
        await connection.close();
        return { nodesWhileUnplugged, ping: [...data.slice(0, 6)] };
      }),

    "evdev mx-master-3s-bolt": evdevCase("mx-master-3s-bolt", `${MOUSE_SCRIPT}, down 0xc3, up 0xc3`),
    "evdev mx-master-3s-bluetooth": evdevCase("mx-master-3s-bluetooth", `${MOUSE_SCRIPT}, down 0xc3, up 0xc3`),
    "evdev mx-master-3": evdevCase("mx-master-3", `${MOUSE_SCRIPT}, down 0xc3, up 0xc3`),
    "evdev g502-lightspeed": evdevCase("g502-lightspeed", MOUSE_SCRIPT),
    "evdev m325": evdevCase("m325", MOUSE_SCRIPT),
    "evdev plain-mouse": evdevCase("plain-mouse", MOUSE_SCRIPT),
    "evdev mx-keys": evdevCase("mx-keys", KEYBOARD_SCRIPT),

    kernelAfterPowerCycle: () =>
      withDevices(["mx-master-3"], async ({ devices: [mouse] }) => {
        await wheelSetUp(mouse);
        play(mouse, "power-cycle");
        const hiresAfterLoss = mouse.state.wheel.hires;
        await waitFor("the driver to set the wheel again", () => mouse.state.wheel.hires);
        return { hiresAfterLoss };
      }),

    kernelBattery: () =>
      withDevices(["mx-master-3s-bluetooth"], async ({ devices: [mouse] }) => {
        const supply = await waitFor("a battery", () => readdirSync("/sys/class/power_supply")[0]);
        const read = (file: string) => readFileSync(`/sys/class/power_supply/${supply}/${file}`, "utf8").trim();
        const before = [read("capacity"), read("status")];
        mouse.setBattery({ percent: 40, charging: true });
        return { before, after: [read("capacity"), read("status")] };
      }),
  },
  240_000,
);
