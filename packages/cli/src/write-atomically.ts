import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/**
 * The file is whole and on the disk when this returns, and as it was if this throws. It keeps its mode, and a link is
 * written through, as into a folder of dotfiles. `mode` is for a new file; with `isNew`, one that exists is an error.
 */
export function writeAtomically(
  link: string,
  content: string | Uint8Array,
  { mode = 0o644, isNew = false } = {},
): void {
  const before = isNew ? undefined : statSync(link, { throwIfNoEntry: false });
  // Renaming would put a file in the place of a pipe, or of /dev/null.
  if (before && !before.isFile()) {
    writeFileSync(link, content);
    return;
  }
  const path = before ? realpathSync(link) : link;
  const draft = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, content, { flush: true, mode: before?.mode ?? mode });
    if (before) chmodSync(draft, before.mode);
    if (isNew) writeFileSync(path, "", { flag: "wx" });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
