import { RelayError } from "./errors.js";
import { asBytes, safeName } from "./names.js";

/** Picks a board by path, id or safe name; case counts. Throws `absent` or `ambiguous`, listing the candidates. */
export function selectRelayBoard<Board extends { readonly id: string; readonly path: string }>(
  boards: readonly Board[],
  target: string,
): Board {
  const atPath = boards.find(({ path }) => path === target);
  if (atPath) return atPath;
  const matches = boards.filter(({ id }) => id === target || id === asBytes(target) || safeName(id) === target);
  const [match, another] = matches;
  if (match && !another) return match;
  const quoted = JSON.stringify(target);
  if (match) {
    const paths = matches.map(({ path }) => path).join(", ");
    throw new RelayError("ambiguous", `Several relay boards have the id ${quoted}; give a path instead: ${paths}`);
  }
  const known = boards.map(({ id, path }) => `${safeName(id) || "one with no id"} at ${path}`).join(", ");
  throw new RelayError("absent", `No relay board is called ${quoted}; found ${known || "none"}`);
}
