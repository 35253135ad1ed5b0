import type { RelayChannel } from "@hidkit/relay";

export interface Command {
  readonly channel: RelayChannel;
  readonly action: "on" | "off" | "toggle";
}

const ACTIONS = new Map<string, Command["action"]>([
  ["on", "on"],
  ["1", "on"],
  ["true", "on"],
  ["off", "off"],
  ["0", "off"],
  ["false", "off"],
  ["toggle", "toggle"],
]);

/** `level` is what follows the id in the topic. Returns the reason if it is no command. Nothing here can rename. */
export function parseCommand(level: string, payload: string, channels: number): Command | string {
  const channel = level === "9" || level === "all" ? "all" : /^[1-8]$/.test(level) ? Number(level) : undefined;
  if (channel === undefined || (channel !== "all" && channel > channels))
    return `the channel must be 1 to ${channels}, or 9 for all`;
  const action = ACTIONS.get(payload.trim().toLowerCase());
  return action ? { channel, action } : "the payload must be ON, OFF or TOGGLE";
}
