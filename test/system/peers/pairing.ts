import { openDevices } from "@hidkit/devices";
import { createNodeBackend } from "@hidkit/hid-transport/node";
import { presentToKernel } from "@hidkit/simulator/uhid";
import { waitFor } from "../rig/guest.js";
import { hidkit } from "../rig/hidkit.js";
import type { Solaar } from "./solaar.js";

/** Solaar and hidkit each pair and unpair a mouse, while a watching program, as the daemon is one, follows. */
async function pairAndUnpair(solaar: Solaar, family: string, mouse: string) {
  const kernel = await presentToKernel([`${family}-receiver`, `unpaired:${mouse}`]);
  const backend = createNodeBackend();
  const watcher = await openDevices(backend, { watch: true, timeoutMs: 20_000 });
  const { pairing } = kernel.receivers[0];
  const listed = () => watcher.devices.filter(({ hidpp }) => hidpp);
  const childNodes = async () => (await backend.list()).filter(({ parent }) => parent).length;

  async function after<T>(step: Promise<T>, count: number) {
    const output = await step;
    await waitFor(`the watcher to list ${count}`, () => listed().length === count);
    // Only the Unifying receiver has the kernel's driver.
    if (family === "unifying") await waitFor(`${count} child nodes`, async () => (await childNodes()) === count);
    return {
      output,
      slots: [...pairing.slots.keys()],
      open: pairing.open,
      listed: listed().map(({ info }) => info.name),
    };
  }

  try {
    const receiver = await waitFor("the receiver", () => watcher.receivers[0]);
    return {
      solaarPair: await after(solaar.run("pair"), 1),
      solaarUnpair: await after(solaar.run("unpair", "1"), 0),
      hidkitPair: await after(hidkit("pair"), 1),
      hidkitUnpair: await after(receiver.unpair(1), 0),
    };
  } finally {
    await watcher.close();
    await kernel.close();
  }
}

export const pairingCases = (solaar: Solaar) => ({
  "pairing unifying": () => pairAndUnpair(solaar, "unifying", "mx-master-2s"),
  "pairing bolt": () => pairAndUnpair(solaar, "bolt", "mx-master-3s"),
});
