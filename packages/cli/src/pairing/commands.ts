import { type Command, InvalidArgumentError } from "commander";
import { DEVICE } from "../options.js";

const RECEIVER = "a number from `hidkit receivers`, a path, a serial, or a family such as bolt";

const PAIR_HELP = `
Ctrl-C cancels. To try it without hardware:
  hidkit --simulate bolt-receiver,unpaired:mx-master-3s pair`;

function parseSeconds(text: string): number {
  const seconds = /^\d+$/.test(text) ? Number(text) : 0;
  if (seconds >= 1 && seconds <= 255) return seconds;
  throw new InvalidArgumentError("Give a whole number of seconds from 1 to 255.");
}

export function addPairingCommands(program: Command, onDone: (succeeded: boolean) => void): void {
  program
    .command("receivers")
    .description("list the receivers, with their slots, firmware and pairings left")
    .action(async () => onDone(await (await import("./receivers.js")).listReceivers(program.opts())));

  program
    .command("pair")
    .description("pair a device with a Unifying, Nano, Lightspeed or Bolt receiver")
    .argument("[receiver]", `${RECEIVER}; needed if there are several`)
    .option("--timeout <seconds>", "how long to wait for a device", parseSeconds, 30)
    .option("-y, --yes", "do not ask before a paired device may be replaced")
    .option("--force", "try even if the receiver says that it is full or has no pairings left")
    .addHelpText("after", PAIR_HELP)
    .action(async (receiver, _, command: Command) => {
      onDone(await (await import("./pair.js")).pair(receiver, command.optsWithGlobals()));
    });

  program
    .command("unpair")
    .description("remove a device from its receiver; it need not be awake")
    .argument("<device>", DEVICE)
    .option("-y, --yes", "do not ask first")
    .option("--force", "try even on a Nano receiver, of which few can unpair")
    .action(async (device, _, command: Command) => {
      onDone(await (await import("./unpair.js")).unpair(device, command.optsWithGlobals()));
    });
}
