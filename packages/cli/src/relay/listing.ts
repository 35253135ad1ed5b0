import { type RelayBoard, type RelayState, safeName } from "@hidkit/relay";
import { formatTable } from "../output.js";

export interface Reading {
  readonly board: RelayBoard;
  readonly states: readonly RelayState[];
}

/** Nothing but assignments, since an unquoted `eval $(usbrelay)` joins the lines. Unknown is -1, as in usbrelay. */
export function channelLines(id: string, states: readonly RelayState[]): string[] {
  return states.map((state, index) => `${safeName(id)}_${index + 1}=${state === undefined ? -1 : Number(state)}`);
}

/** Unlike a shell's name, it may start with a digit or hold a `-`, as in the rules written for usbrelay. */
export function exportedId(id: string): string {
  return /^[A-Za-z0-9-]*$/.test(id) ? id : safeName(id);
}

export function boardTable(readings: readonly Reading[]): string {
  const rows = readings.map(({ board, states }) => [
    exportedId(board.id) || "(none)",
    board.product,
    states.includes(undefined) ? "unknown" : states.map((on, index) => `${index + 1}:${on ? "on" : "off"}`).join(" "),
    board.path,
  ]);
  return formatTable([["Id", "Board", "Channels", "Path"], ...rows]);
}

export function boardJson({ board: { id, name, family, product, path }, states }: Reading): object {
  const channels = states.map((state, index) => ({ channel: index + 1, on: state ?? null }));
  return { id, name, family, product, path, channels };
}
