import type { Command } from "commander";
import { DEVICE } from "../options.js";
import { collectBytes, hexUpTo, numberUpTo } from "./arguments.js";

const TARGET = `${DEVICE}; or a receiver, by its path or as "receiver"`;
const BYTES = "parameters in hex";
const YES = "do not ask for confirmation";

export function addHidppCommands(program: Command, onDone: (succeeded: boolean) => void): void {
  program
    .command("record")
    .description("save a device's HID++ traffic, with serials replaced, as a file that --simulate runs")
    .argument("[device]", DEVICE)
    .option("-o, --output <file>", "where to save it; stdout if left out")
    .option("--listen [seconds]", "go on recording the device's events, until Ctrl-C", numberUpTo(86_400))
    .action(async (device, _, command: Command) => {
      onDone(await (await import("./record.js")).record(device, command.optsWithGlobals()));
    });

  const hidpp = program.command("hidpp").description("low-level tools for Logitech's HID++");
  const tool = (name: string, description: string) =>
    hidpp.command(name).description(description).argument("<device>", TARGET);

  tool("version", "print the protocol version").action(async (device) => {
    onDone(await (await import("./features.js")).version(device, program.opts()));
  });
  tool("features", "list the HID++ 2.0 features").action(async (device) => {
    onDone(await (await import("./features.js")).listFeatures(device, program.opts()));
  });
  tool("call", "call a function of a HID++ 2.0 feature, and print the reply")
    .argument("<feature>", "its id in hex, such as 2201", hexUpTo(0xffff))
    .argument("<function>", "0 to 15", numberUpTo(15))
    .argument("[bytes...]", BYTES, collectBytes)
    .option("--index", "the feature is given by its index, in hex")
    .option("--force", "allow hidden, internal and firmware update features, which can ruin a device")
    .action(async (device, feature, fn, bytes, _, command: Command) => {
      onDone(await (await import("./features.js")).call(device, { feature, fn, bytes }, command.optsWithGlobals()));
    });

  tool("registers", "list the HID++ 1.0 registers that can be read")
    .option("--write", "also find those that can be written, by writing back what was read")
    .option("-y, --yes", YES)
    .action(async (device, _, command: Command) => {
      onDone(await (await import("./registers.js")).listRegisters(device, command.optsWithGlobals()));
    });
  for (const verb of ["read", "write"] as const) {
    tool(verb, `${verb} a HID++ 1.0 register, and print the reply`)
      .argument("<register>", "in hex", hexUpTo(0xff))
      .argument(verb === "read" ? "[bytes...]" : "<bytes...>", BYTES, collectBytes)
      .option("--long", "a register of 16 bytes, not 3")
      .option("--force", "allow registers that erase memory or start a firmware update")
      .action(async (device, register, bytes, _, command: Command) => {
        const request = { verb, register, bytes };
        onDone(await (await import("./registers.js")).access(device, request, command.optsWithGlobals()));
      });
  }

  tool("dump-page", "print a page of onboard memory in hex, or save its bytes")
    .argument("<page>", "a page, or in HID++ 2.0 a sector; factory sectors start at 0x100", numberUpTo(0xffff))
    .option("-o, --output <file>", "save the bytes; - is stdout")
    .action(async (device, page, _, command: Command) => {
      onDone(await (await import("./pages.js")).dumpPage(device, page, command.optsWithGlobals()));
    });
  tool("write-page", "write a page of onboard memory, after saving a backup of all")
    .argument("<page>", "a page, or in HID++ 2.0 a sector", numberUpTo(0xffff))
    .argument("<file>", "the whole page, as bytes or as dump-page prints it")
    .option("--dry-run", "only say what would change")
    .option("-y, --yes", YES)
    .action(async (device, page, file, _, command: Command) => {
      onDone(await (await import("./pages.js")).writePage(device, page, file, command.optsWithGlobals()));
    });
}
