import { createInterface } from "node:readline";
import { systemClock } from "@hidkit/hid-transport";
import { playLive } from "@hidkit/runtime/replay";
import { builtInGadgets, builtInModels, builtInReceivers } from "@hidkit/simulator";
import { readSpecFiles } from "@hidkit/simulator/node";
import { presentToKernel } from "@hidkit/simulator/uhid";
import type { GlobalOptions } from "../options.js";
import { formatTable, note, print, printJson } from "../output.js";

export function listModels({ json }: GlobalOptions): boolean {
  if (json) printJson(builtInModels);
  else {
    print(
      formatTable(
        [...builtInModels, ...builtInReceivers, ...builtInGadgets].map(({ name, description }) => [name, description]),
      ),
    );
    note("Also: unpaired:NAME for a device without its receiver, a saved `solaar show` output, or a recording");
  }
  return true;
}

/** The devices stay after the end of stdin, until a signal. */
export async function present(specs: readonly string[]): Promise<boolean> {
  const interrupted = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  const files = await readSpecFiles(specs.flatMap((spec) => spec.split(",")));
  if (files.recordings.length > 0) throw new Error("A recording runs with --simulate, and not in the kernel");
  const { devices, close } = await presentToKernel(files.specs);
  note(
    `ready: ${devices.map(({ name }) => name).join(", ") || specs.join(", ")}; script lines are read from stdin; Ctrl-C ends`,
  );
  const lines = createInterface({ input: process.stdin });
  // Unref'd, so that a line that is still waiting does not hold up the exit.
  const clock = {
    ...systemClock,
    after: (ms: number, callback: () => void) => cancelOf(setTimeout(callback, ms).unref()),
  };
  void playLive(lines, { devices }, clock, (line, message) => note(`stdin:${line}: error: ${message}`));
  // With every device unplugged, nothing else keeps the process alive.
  const cancelKeepAlive = cancelOf(setInterval(() => {}, 2 ** 30));
  await interrupted;
  cancelKeepAlive();
  lines.close();
  process.stdin.destroy();
  await close();
  return true;
}

function cancelOf(timer: NodeJS.Timeout): () => void {
  return () => clearTimeout(timer);
}
