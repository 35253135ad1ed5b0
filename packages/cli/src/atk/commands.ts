import type { Command } from "commander";
import { collectBytes, hexUpTo, numberUpTo } from "../hidpp/arguments.js";
import { DEVICE } from "../options.js";

const ADDRESS = "in hex, such as a9";

const EXAMPLES = `
Examples:
  hidkit atk info
  hidkit atk read r1 a9 10
  hidkit atk write r1 a9 08 4d      8 ms of debounce, and its check byte

For settings by name, use \`hidkit show\` and \`hidkit set\`.`;

export function addAtkCommands(program: Command, onDone: (succeeded: boolean) => void): void {
  const atk = program.command("atk").description("low-level tools for ATK and VXE mice").addHelpText("after", EXAMPLES);
  atk
    .command("info")
    .description("print the identity, sensor, firmware, battery, DPI stages and buttons")
    .argument("[device]", DEVICE)
    .action(async (device) => onDone(await (await import("./info.js")).info(device, program.opts())));
  atk
    .command("read")
    .description("print bytes of the active profile's EEPROM")
    .argument("<device>", DEVICE)
    .argument("[address]", `${ADDRESS}; all settings if left out`, hexUpTo(0x1fff))
    .argument("[length]", "how many bytes; 10 if left out", numberUpTo(0x2000))
    .action(async (device, address, length) => {
      onDone(await (await import("./eeprom.js")).read(device, { address, length }, program.opts()));
    });
  atk
    .command("write")
    .description("write known settings in the active profile's EEPROM, and read them back")
    .argument("<device>", DEVICE)
    .argument("<address>", ADDRESS, hexUpTo(0x1fff))
    .argument("<bytes...>", "in hex, with their check bytes", collectBytes)
    .option("-y, --yes", "do not ask for confirmation")
    .action(async (device, address, bytes, _, command: Command) => {
      onDone(await (await import("./eeprom.js")).write(device, { address, bytes }, command.optsWithGlobals()));
    });
}
