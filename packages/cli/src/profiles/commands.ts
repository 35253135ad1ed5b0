import type { Command } from "commander";

export function addProfileCommands(_program: Command, _onDone: (succeeded: boolean) => void): void {}
