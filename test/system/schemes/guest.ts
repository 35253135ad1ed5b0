// The built daemon on an ordinary mouse, as libinput sees it. The cases build on each other.
import { execFile, spawn } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { listInputDevices } from "@hidkit/evdev";
import { parseScriptLine } from "@hidkit/simulator";
import { presentToKernel } from "@hidkit/simulator/uhid";
import { runCases, waitFor } from "../rig/guest.js";
import { HIDKITD, hidkit, ordinaryUser, startProgram } from "../rig/hidkit.js";

const NATIVE = "/run/hidkit.json";
const LINEARMOUSE = "/run/linearmouse.json";
const schemes = [
  {
    if: { device: "Plain Mouse" },
    pointer: { curve: "naive:?gain=3" },
    buttons: {
      back: { keys: "ctrl+c" },
      forward: { run: "id -u > /run/drop/uid.new && mv /run/drop/uid.new /run/drop/uid" },
    },
  },
  { if: { device: "MX Master 3" }, mappings: [{ button: "left", whileHeld: ["gesture"], press: { keys: "g" } }] },
  { if: { app: "paint" }, clicks: { swap: true } },
];
writeFileSync(NATIVE, JSON.stringify({ version: 1, schemes }));
writeFileSync(
  LINEARMOUSE,
  JSON.stringify({
    $schema: "https://schema.linearmouse.app/0.10.0",
    schemes: [{ if: { device: { category: "mouse" } }, scrolling: { reverse: true } }],
  }),
);
mkdirSync("/run/drop");
chmodSync("/run/drop", 0o777);

const { devices, settled } = await presentToKernel(["plain-mouse", "mx-master-3"]);
const [plain, master] = devices;
const nodeNamed = (name: string) => listInputDevices().find((node) => node.name === name && existsSync(node.path));
await waitFor(
  "the mice",
  () => nodeNamed("Plain Mouse") && listInputDevices().some(({ name }) => name.includes("MX Master 3")),
);
await hidkit("setup --install");
const user = ordinaryUser(true);

let printed = "";
const libinput = spawn("stdbuf", ["-oL", "libinput", "debug-events", "--show-keycodes"]);
libinput.stdout.on("data", (text) => {
  printed += text;
});

/** Plays events, and returns what libinput makes of them, each with the name of its device. */
async function seen(script: string, count: number, device = plain): Promise<string[]> {
  const start = printed.length;
  const lines = () =>
    [...printed.slice(start).matchAll(/^[ -](event\d+) +(KEYBOARD_KEY|POINTER_\w+) +\S+\s+(.*)\n/gm)].map(
      ([, node, type, rest]) => {
        const { name } = listInputDevices().find(({ path }) => path.endsWith(`/${node}`));
        if (type === "POINTER_MOTION")
          return `${name}: move ${/\(\s*(\S+?)\/\s*(\S+?)\)/.exec(rest).slice(1).map(Number).join(" ")}`;
        if (type === "POINTER_SCROLL_WHEEL") return `${name}: scroll ${Number(/vert \S+?\/(-?[\d.]+)/.exec(rest)[1])}`;
        return `${name}: ${/(\w+) \(\d+\) (pressed|released)/.exec(rest).slice(1).join(" ")}`;
      },
    );
  for (const line of script.split(",")) device.play(parseScriptLine(`0 ${line}`).event);
  await waitFor(`${count} events after ${script}`, () => lines().length >= count);
  return lines();
}

const status = async () => JSON.parse((await hidkit("status --json", user)).stdout);
const added = (name: string, times = 1) =>
  waitFor(`libinput to add ${name}`, () => printed.split(new RegExp(`DEVICE_ADDED +${name}`)).length > times);
const allGrabbed = () => waitFor("the grabs", async () => (await status()).devices.every(({ grabbed }) => grabbed));
let daemon: ReturnType<typeof startProgram>;

await runCases({
  async before() {
    await added("Plain Mouse");
    return seen("move 5 -2, wheel 120", 2);
  },

  async start() {
    daemon = startProgram([HIDKITD, "--config", NATIVE, "--config", LINEARMOUSE], user);
    await daemon.until("ready");
    await allGrabbed();
    await added("hidkit flat Plain Mouse");
    await added("hidkit Logitech");
    return (await status()).devices.map(({ name, diverted, schemes }) => [name, diverted, schemes.length]).sort();
  },

  pointer: () => seen("move 5 -2, wheel 120", 2),
  keys: () => seen("down BTN_SIDE, up BTN_SIDE", 4),

  async chord() {
    master.play({ type: "down", button: 0xc3 });
    // The diverted press goes by way of the main thread; a request to the daemon comes in behind it.
    await status();
    const keys = await seen("down BTN_LEFT, up BTN_LEFT", 2, master);
    master.play({ type: "up", button: 0xc3 });
    return keys.map((line) => line.split(": ")[1]);
  },

  async command() {
    await seen("down BTN_EXTRA, up BTN_EXTRA", 0);
    await waitFor("the command", () => existsSync("/run/drop/uid"));
    return readFileSync("/run/drop/uid", "utf8");
  },

  async focus() {
    await hidkit("focus paint", user);
    return seen("down BTN_LEFT, up BTN_LEFT", 2);
  },

  async replug() {
    await seen("down BTN_SIDE", 2);
    plain.play({ type: "unplug" });
    await settled();
    plain.play({ type: "plug" });
    await added("hidkit flat Plain Mouse", 2);
    await allGrabbed();
    const count = (state) => printed.match(new RegExp(`KEY_LEFTCTRL .* ${state}`, "g")).length;
    return { stuck: count("pressed") - count("released"), after: await seen("move 1 0", 1) };
  },

  async pause() {
    await hidkit("pause", user);
    await waitFor("the grabs to end", async () => (await status()).devices.every(({ grabbed }) => !grabbed));
    const paused = await seen("move 1 0", 1);
    await hidkit("resume", user);
    await allGrabbed();
    return paused;
  },

  async stranger() {
    const ask = (options) =>
      new Promise((resolve) => {
        const script = `require("net").connect("/tmp/hidkit-${user.uid}/control", () => process.exit()).on("error", (error) => console.log(error.code))`;
        execFile(process.execPath, ["-e", script], options, (_, stdout) => resolve(stdout.trim()));
      });
    return { owner: await ask(user), stranger: await ask({ ...user, uid: user.uid - 1 }) };
  },

  async second() {
    const second = startProgram([HIDKITD, "--config", NATIVE], user);
    await second.until("already running");
    return second.stop("SIGCONT");
  },

  async killed() {
    await daemon.stop("SIGKILL");
    return seen("move 4 0", 1);
  },
});
process.exit(0);
