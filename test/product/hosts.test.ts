import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HIDKIT, hidkit, scratchFolder, start, startDaemon } from "./programs.js";

const HIDKIT_SIMULATE = "mx-master-3s,mx-keys";

function linkedDesk() {
  const folder = scratchFolder();
  const config = join(folder, "linked.json");
  const schemes = [{ if: { device: "MX Keys" }, hosts: { follow: "MX Master 3S" } }];
  writeFileSync(config, JSON.stringify({ version: 1, schemes }));
  return { config, env: { HIDKIT_SIMULATE, XDG_CONFIG_HOME: folder } };
}

test("host switches followers first, strands nothing, and lists the result", () => {
  const desk = linkedDesk();
  const env = { ...desk.env, HIDKIT_SIMULATE_STATE: scratchFolder() };
  expect(hidkit("host --all 3", { env })).toMatchObject({ status: 1, stdout: "" });
  expect(hidkit(["host", "master", "next", "--config", desk.config], { env })).toMatchObject({
    status: 0,
    stdout: "MX Keys Wireless Keyboard: sent to host 2 (laptop)\nMX Master 3S: sent to host 2 (laptop)\n",
  });
  const listed = JSON.parse(hidkit("host --json", { env }).stdout);
  expect(listed.map(({ hosts }) => hosts.find(({ current }) => current).name)).toEqual(["laptop", "laptop"]);
});

test.each(["host next", "host --all master 2", "host master --rename x", "battery --format {level}"])(
  "%s is wrong usage",
  (line) => expect(hidkit(line)).toMatchObject({ status: 2, stdout: "" }),
);

test("host goes through the daemon, which lets a sleeping follower catch up", async () => {
  const { config, env } = linkedDesk();
  const both = { ...env, HIDKIT_SIMULATE: "mx-keys,mx-master-3s" };
  const daemon = startDaemon(["--config", config, "--verbose"], both);
  await daemon.until("stderr", /ready/);
  daemon.child.stdin.write("0 sleep\n");
  const options = { env: { ...both, ...daemon.socketEnv } };
  await expect.poll(() => hidkit("status --json", options).stdout, { timeout: 30_000 }).toMatch(/"online": false/);
  const result = hidkit("host master 2", options);
  expect(result).toMatchObject({ status: 1, stdout: "MX Master 3S: sent to host 2 (laptop)\n" });
  expect(result.stderr).toMatch(/Keys.* is asleep/);
  daemon.child.stdin.write("0 wake\n");
  await daemon.until("stderr", /Keyboard: set host 2/);
});

test("battery prints each device, and a watch ends well on a signal", async () => {
  const env = { HIDKIT_SIMULATE };
  expect(hidkit("battery", { env }).stdout).toBe("MX Master 3S: 85%\nMX Keys Wireless Keyboard: ~50%\n");
  const watch = start(HIDKIT, ["battery", "master", "--watch"], env);
  await watch.until("stdout", /^85%\n$/);
  expect([await watch.stop(), watch.seen.stderr]).toEqual([0, ""]);
});

test.runIf(process.platform === "linux")("a watch ends when its reader does, with no line left to write", () => {
  const pipeline = 'timeout -s KILL 40 "$0" "$1" --simulate mx-master-3s battery master --watch | head -n 1';
  const result = spawnSync("bash", ["-o", "pipefail", "-c", pipeline, process.execPath, HIDKIT], { encoding: "utf8" });
  expect(result).toMatchObject({ status: 0, stdout: "85%\n", stderr: "" });
});
