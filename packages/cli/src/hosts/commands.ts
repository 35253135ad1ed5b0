import type { Command } from "commander";

export function addHostCommands(_program: Command, _onDone: (succeeded: boolean) => void): void {}
