import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const HIDKIT = fileURLToPath(new URL("../packages/cli/bin/hidkit.js", import.meta.url));
const ROUNDS = 41;

export function start() {
  const commands = [
    ["-e", "0"],
    [HIDKIT, "list"],
    [HIDKIT, "--simulate", "mx-master-3s", "list"],
  ];
  // Some of Node's variables, such as NODE_EXTRA_CA_CERTS, slow the baseline enough to hide our share.
  const env = { PATH: process.env.PATH };
  const rounds = Array.from({ length: ROUNDS }, () =>
    commands.map((args) => {
      const startMs = performance.now();
      const { status, stderr } = spawnSync(process.execPath, args, { env });
      if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
      return performance.now() - startMs;
    }),
  );
  const [node = 0, list = 0, simulated = 0] = commands.map(
    (_, index) => rounds.map((times) => times[index] ?? 0).sort((a, b) => a - b)[ROUNDS >> 1],
  );
  return {
    nodeStartMs: Math.round(node),
    cliStartRatio: Number((list / node).toFixed(2)),
    simulatedCliStartRatio: Number((simulated / node).toFixed(2)),
  };
}
