import { realpathSync } from "node:fs";
import type { RelayBoard } from "@hidkit/relay";
import type { Settings } from "./settings.js";
import { topicLevel } from "./topics.js";

/** What stands for a board in topics. An ordinary id stays as it is, as with usbrelayd. */
export function topicIdOf({ id, path, family }: RelayBoard, { boards, name }: Settings): string {
  const named = Object.entries(boards).find(([, target]) => target === path || followLinks(target) === path);
  if (named) return named[0];
  // With this daemon's name in it, so that it is no other machine's nameless board.
  if (id === "") return `${name}-${family}`;
  return /^[\w-]+$/.test(id) ? id : topicLevel(id, "latin1");
}

function followLinks(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}
