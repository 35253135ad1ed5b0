import type { Command } from "commander";

export function addRelayCommands(_program: Command, _onDone: (succeeded: boolean) => void): void {}
