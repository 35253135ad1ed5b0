import type { Command } from "commander";

export function addPairingCommands(_program: Command, _onDone: (succeeded: boolean) => void): void {}
