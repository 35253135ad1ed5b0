import type { Command } from "commander";

export function addLoggerCommands(_program: Command, _onDone: (succeeded: boolean) => void): void {}
