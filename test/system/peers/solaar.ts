import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { openDevices } from "@hidkit/devices";
import { createNodeBackend } from "@hidkit/hid-transport/node";
import { presentToKernel } from "@hidkit/simulator/uhid";
import { inspect } from "../../../packages/cli/src/commands/show.js";
import { waitFor } from "../rig/guest.js";
import { VALUES } from "./values.js";

const SOFTWARE_ID = 6;
const KERNEL_SOFTWARE_ID = 1;

export function startSolaar() {
  const env = { ...process.env, HOME: "/run", PYTHONPATH: "test/system/simulator" };
  const child = spawn("/usr/bin/python3", ["test/system/peers/solaar_batch.py"], {
    env,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async run(...args: string[]): Promise<string> {
      child.stdin.write(`${JSON.stringify(args)}\n`);
      const { stdout, error } = JSON.parse((await replies.next()).value);
      if (error) throw new Error(`solaar ${args.join(" ")}: ${error}`);
      return stdout;
    },
    stop: () => child.stdin.end(),
  };
}

export type Solaar = ReturnType<typeof startSolaar>;

async function withDevice(use) {
  const manager = await openDevices(createNodeBackend(), { softwareId: SOFTWARE_ID, timeoutMs: 20_000 });
  try {
    const device = manager.devices.find(({ hidpp, online }) => hidpp && online);
    return device && (await use(device));
  } finally {
    await manager.close();
  }
}

async function exchangeValues(solaar: Solaar, spec: string) {
  const kernel = await presentToKernel([spec]);
  const [simulated] = kernel.devices;
  const log = () => [...simulated.requests, ...(simulated.receiver?.requests ?? [])];
  async function requestsOf(run) {
    const before = new Set(log());
    await run();
    // The kernel's driver asks for the battery when it likes.
    const isKernels = ({ featureIndex, softwareId }) => featureIndex < 0x80 && softwareId === KERNEL_SOFTWARE_ID;
    return log().filter((request) => !before.has(request) && !isKernels(request)).length;
  }
  try {
    const { kind } = await waitFor(spec, () => withDevice((device) => device.info));
    // The driver of a Unifying receiver makes a child node, and sets the wheel's mode once that is bound.
    if (simulated.model.link.family === "unifying" && simulated.model.wheel?.multiplier > 1)
      await waitFor("the driver", () => simulated.state.wheel.hires);
    const rows = Object.entries(VALUES[spec]);
    await withDevice(async (device) => {
      for (const [name, [value]] of rows) await (await device.setting(name)).write(value);
    });
    const printed = await solaar.run("config", kind);
    const read = {};
    for (const line of rows.flatMap(([, row]) => row[2] ?? []))
      await solaar.run("config", kind, ...line.split(line.includes(",") ? "," : " "));
    await withDevice(async (device) => {
      for (const [name] of rows) read[name] = await device.read(name);
    });
    const requests = {
      hidkit: await requestsOf(() => withDevice(inspect)),
      solaar: await requestsOf(() => solaar.run("show")),
    };
    return { printed, read, requests };
  } finally {
    await kernel.close();
  }
}

export const valueCases = (solaar: Solaar) =>
  Object.fromEntries(Object.keys(VALUES).map((spec) => [`values ${spec}`, () => exchangeValues(solaar, spec)]));
