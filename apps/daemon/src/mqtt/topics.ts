import type { Settings } from "./settings.js";

export const ONLINE = "online";
export const OFFLINE = "offline";

/** Below the part of the tree that is this daemon's alone. */
export function ownTopic({ prefix, name }: Settings, rest: string): string {
  return `${prefix}hidkit/${name}/${rest}`;
}

/** Any text as one level that Home Assistant takes too. Letters and digits stay, and no two texts give the same. */
export function topicLevel(text: string, encoding: BufferEncoding = "utf8"): string {
  return text.replace(/[^A-Za-z\d-]/gu, (mark) => Buffer.from(mark, encoding).toString("hex").replace(/../g, "_$&"));
}

export function relayTopics(settings: Settings, id: string): Record<"commands" | "states" | "availability", string> {
  return {
    commands: `${settings.prefix}cmnd/${id}/`,
    states: `${settings.prefix}stat/${id}/`,
    availability: ownTopic(settings, `relay/${id}/availability`),
  };
}

export function batteryTopics(settings: Settings, id: string): Record<"state" | "availability", string> {
  return { state: ownTopic(settings, `battery/${id}`), availability: ownTopic(settings, `battery/${id}/availability`) };
}
