import { realpathSync } from "node:fs";
import { type RelayBoard, type RelayBoards, RelayError, safeName, selectRelayBoard } from "@hidkit/relay";
import type { Action } from "./grammar.js";

export type Step = Action & { readonly board: RelayBoard };

/** Follows links. An id is left as it is, even where a file has its name. */
export function resolveTarget(target: string): string {
  try {
    return target.includes("/") ? realpathSync(target) : target;
  } catch {
    return target;
  }
}

/** `renamed` holds the ids that earlier actions will have stored. */
export function findBoard(
  { boards, problems }: RelayBoards,
  target: string,
  renamed: ReadonlyMap<RelayBoard, string> = new Map(),
): RelayBoard {
  const resolved = resolveTarget(target);
  const problem = problems.find(({ node }) => node.path === resolved);
  if (problem) throw problem.error;
  const candidates = boards.map((board) => ({ board, path: board.path, id: renamed.get(board) ?? board.id }));
  const isNode = boards.some(({ path }) => path === resolved);
  return selectRelayBoard(candidates, isNode ? resolved : target).board;
}

/** Throws for the first action that could not run, before any has. */
export function plan(found: RelayBoards, actions: readonly Action[]): Step[] {
  const renamed = new Map<RelayBoard, string>();
  return actions.map((action) => {
    const board = findBoard(found, action.target, renamed);
    const refuse = (code: RelayError["code"], cause: string) =>
      new RelayError(code, `${safeName(board.id) || board.product} at ${board.path} ${cause}`);
    if (action.type === "rename") {
      if (!board.readable) throw refuse("unsupported", "has no id that can be changed");
      const holder = found.boards.find((other) => other !== board && (renamed.get(other) ?? other.id) === action.id);
      if (holder) throw refuse("ambiguous", `cannot take the id ${action.id}, which the board at ${holder.path} has`);
      renamed.set(board, action.id);
    } else if (action.channel !== "all" && action.channel > board.channels) {
      throw refuse("invalid-argument", `has no channel ${action.channel}; it has ${board.channels}`);
    } else if (action.type === "toggle" && !board.readable) {
      throw refuse("unsupported", "cannot report its state, so it cannot toggle; use on or off");
    }
    return { ...action, board };
  });
}
