import { type Command, InvalidArgumentError } from "commander";
import { DEVICE } from "../options.js";
import { FIELDS, unknownField } from "./template.js";

const HOST_HELP = `
HOST is a number as on the device, a computer's name or a part of it, next or previous.

Examples:
  hidkit host                            list the computers of every device
  hidkit host master 2                   switch one device, and those that follow it in the config
  hidkit host master keys laptop         switch two
  hidkit host --all next
  hidkit host master 2 --rename laptop`;

const BATTERY_HELP = `
Fields: ${FIELDS.map((field) => `{${field}}`).join(" ")}

Examples:
  hidkit battery
  hidkit battery master --watch --format '{percent}% {status}'`;

function checkTemplate(template: string): string {
  const field = unknownField(template);
  if (field === undefined) return template;
  throw new InvalidArgumentError(`There is no field {${field}}; the fields are ${FIELDS.join(", ")}.`);
}

export function addHostCommands(program: Command, onDone: (succeeded: boolean) => void): void {
  program
    .command("host")
    .description("list the computers that a device is paired with, or switch it to one")
    .usage("[options] [device...] [host]")
    .argument("[device...]", `${DEVICE}; after the devices, the host to switch to`)
    .option("--all", "switch every device that can; give only the host")
    .option("--alone", "leave behind the devices that follow it in the config")
    .option("--rename <name>", "store a name for that host in the device, and do not switch")
    .option(
      "-c, --config <file>",
      "the config that links devices, if not the daemon's or the default one; may be repeated",
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .addHelpText("after", HOST_HELP)
    .action(async (words: string[], _, command: Command) => {
      const options = command.optsWithGlobals();
      const host = words.length > (options.all ? 0 : 1) ? words.at(-1) : undefined;
      const selectors = host === undefined ? words : words.slice(0, -1);
      if (options.all && selectors.length > 0) command.error("error: with --all, give only the host");
      if (host === undefined && /^(next|prev|previous)$/i.test(selectors[0] ?? ""))
        command.error(`error: name a device before "${selectors[0]}", or add --all`);
      if (options.rename !== undefined && (host === undefined || selectors.length !== 1))
        command.error("error: --rename needs one device and a host");
      const { list, rename, move } = await import("./host.js");
      if (host === undefined) onDone(await list(selectors[0], options));
      else if (options.rename !== undefined) onDone(await rename(selectors[0] ?? "", host, options.rename, options));
      else onDone(await move(selectors, host, options));
    });

  program
    .command("battery")
    .description("print the battery of a device, or of all")
    .argument("[device]", DEVICE)
    .option("-w, --watch", "keep running, and print a line at each change; nothing is polled")
    .option("--format <template>", "the line to print, with fields such as {percent}", checkTemplate)
    .addHelpText("after", BATTERY_HELP)
    .action(async (device, _, command: Command) => {
      const options = command.optsWithGlobals();
      if (options.json && options.format !== undefined) command.error("error: give --json or --format, but not both");
      const { battery, watch } = await import("./battery.js");
      onDone(await (options.watch ? watch : battery)(device, options));
    });
}
