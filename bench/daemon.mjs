import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** These are counts, not times, and so hold under emulation. */
export function daemon() {
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  const out = mkdtempSync(join(tmpdir(), "hidkit-bench-"));
  try {
    execFileSync("test/system/in-kernel", [process.execPath, "bench/daemon-guest.mjs"], {
      cwd,
      env: { ...process.env, OUT: out, TIMEOUT: "600" },
      stdio: ["ignore", 2, 2],
    });
    return JSON.parse(readFileSync(join(out, "result.json"), "utf8"));
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
