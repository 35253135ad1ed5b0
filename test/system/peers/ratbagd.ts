// Debian's ratbagd and the built hidkit take turns on one simulated G502.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { presentToKernel } from "@hidkit/simulator/uhid";
import { waitFor } from "../rig/guest.js";
import { hidkit } from "../rig/hidkit.js";

const SERVICE = "org.freedesktop.ratbag1";

const PROFILE = {
  enabled: true,
  reportRateHz: 250,
  dpi: [450, 900, 1350, 1800, 12000],
  defaultStage: 3,
  lights: { logo: "#123456" },
  buttons: { 4: "middle", 5: "cycleDpi", 6: { macro: [{ delay: 30 }, { tap: "a" }, { tap: "b" }] } },
};

/** On a bus of its own, so that it leaves nothing behind for other cases. */
async function withRatbagd<T>(folder: string, use: (bus) => Promise<T>): Promise<T> {
  const address = `unix:path=${folder}/bus`;
  const env = { ...process.env, DBUS_SYSTEM_BUS_ADDRESS: address };
  const children = [spawn("dbus-daemon", ["--session", `--address=${address}`], { stdio: "inherit" })];
  const busctl = async (verb: string, path: string, kind: string, ...rest: string[]) => {
    const args = ["--json=short", verb, SERVICE, path, `${SERVICE}.${kind}`, ...rest];
    return (await promisify(execFile)("busctl", args, { env })).stdout;
  };
  const get = async (path: string, kind: string, ...names: string[]) =>
    (await busctl("get-property", path, kind, ...names))
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).data);
  try {
    await waitFor("the bus", () => existsSync(`${folder}/bus`));
    children.push(spawn("ratbagd", [], { env, stdio: "inherit" }));
    const device = await waitFor("ratbagd to find the mouse", () =>
      get("/org/freedesktop/ratbag1", "Manager", "Devices").then(
        ([devices]) => devices[0],
        () => undefined,
      ),
    );
    return await use({ device, get, busctl });
  } finally {
    for (const child of children.reverse()) if (child.kill("SIGKILL")) await once(child, "close");
  }
}

async function takeTurns(mouse) {
  const folder = mkdtempSync("/run/profiles-");
  const run = async (line: string) => {
    const { status, stdout, stderr } = await hidkit(line, { env: { ...process.env, XDG_STATE_HOME: folder } });
    if (status !== 0) throw new Error(`hidkit ${line}: ${stderr}`);
    return JSON.parse(stdout);
  };
  writeFileSync(`${folder}/second.json`, JSON.stringify({ version: 1, profiles: { 2: PROFILE } }));
  const { sectors } = await run(`profiles write G502 ${folder}/second.json --json`);

  const ratbagd = await withRatbagd(folder, async ({ device, get, busctl }) => {
    const [[, profile]] = await get(device, "Device", "Profiles");
    const names = ["Enabled", "ReportRate", "Resolutions", "Buttons", "Leds"];
    const [enabled, rate, resolutions, buttons, leds] = await get(profile, "Profile", ...names);
    const each = (paths, ...rest) => Promise.all(paths.map((path) => get(path, ...rest)));
    const seen = {
      enabled,
      rate,
      stages: (await each(resolutions, "Resolution", "Resolution", "IsDefault")).map(([{ data }, is]) => [data, is]),
      buttons: (await each(buttons.slice(3, 6), "Button", "Mapping")).map(([[type, { data }]]) => [type, data]),
      logo: await get(leds[0], "Led", "Mode", "Color"),
    };
    await busctl("set-property", profile, "Profile", "ReportRate", "u", "500");
    await busctl("set-property", resolutions[0], "Resolution", "Resolution", "v", "u", "650");
    const start = mouse.requests.length;
    await busctl("call", device, "Device", "Commit");
    const wroteDirectory = ({ featureId, functionId, params }) =>
      featureId === 0x8100 && functionId === 6 && !params[1];
    await waitFor("ratbagd to write", () => mouse.requests.slice(start).some(wroteDirectory));
    // It does one thing at a time, so this answer comes when the commit is over.
    await get(device, "Device", "Name");
    return seen;
  });
  return { sectors, ratbagd, hidkit: (await run("profiles read G502")).profiles[2] };
}

export const profileCases = {
  async "profiles: ratbagd"() {
    const kernel = await presentToKernel(["g502"]);
    try {
      await promisify(execFile)("udevadm", ["settle"]);
      return await takeTurns(kernel.devices[0]);
    } finally {
      await kernel.close();
    }
  },
};
