// Under a real kernel: the built executables on a simulated MX Master 3S.
import { execFile, spawn } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const load = (/** @type {string} */ path) => createRequire(import.meta.url)(path);
const HIDKIT = "packages/cli/bin/hidkit.js";
/** V8 shrinks a new heap on a timer of 8 s, for a minute or two. */
const [SPELL_S, LONGEST_S] = [20, 300];
// Node's variables would change its memory.
const env = { PATH: process.env.PATH, HOME: process.env.HOME, LANG: process.env.LANG };
const run = (/** @type {string} */ program, /** @type {string[]} */ ...args) =>
  promisify(execFile)(program, args, { env });

const { devices, settled } = await load("../packages/simulator/dist/uhid.cjs").presentToKernel(["mx-master-3s"]);
const [mouse] = devices;
await settled();
await run("udevadm", "settle");

/** @param {Parameters<typeof run>} command */
async function requestsOf(...command) {
  const before = mouse.requests.length;
  const { stdout } = await run(...command);
  if (!stdout.includes("MX Master 3S")) throw new Error(`${command.join(" ")} did not show the mouse`);
  return mouse.requests.length - before;
}
await run(process.execPath, HIDKIT, "list");
const showRequests = await requestsOf(process.execPath, HIDKIT, "show");
const solaarShowRequests = await requestsOf("solaar", "show");

// With a curve, so that the mouse is grabbed.
writeFileSync("/run/curve.jsonc", JSON.stringify({ version: 1, schemes: [{ pointer: { curve: "osx:" } }] }));
const args = ["apps/daemon/bin/hidkitd.js", "--config", "examples/config.jsonc", "--config", "/run/curve.jsonc"];
const daemon = spawn(process.execPath, args, { env, stdio: ["ignore", "ignore", "inherit"] });

const fieldOf = (/** @type {string} */ file, /** @type {string} */ name) =>
  Number(new RegExp(`^${name}:\\s*(\\d+)`, "m").exec(readFileSync(`/proc/${daemon.pid}/${file}`, "utf8"))?.[1]);
const wakeUps = () =>
  readdirSync(`/proc/${daemon.pid}/task`).reduce(
    (sum, task) => sum + fieldOf(`task/${task}/status`, "voluntary_ctxt_switches"),
    0,
  );
let [seconds, idleWakeUps] = [0, Number.NaN];
for (; idleWakeUps !== 0 && seconds < LONGEST_S; seconds += SPELL_S) {
  const before = wakeUps();
  await sleep(SPELL_S * 1000);
  idleWakeUps = wakeUps() - before;
}
const result = {
  idleRssMb: Math.round(fieldOf("status", "VmRSS") / 102.4) / 10,
  idleWakeUps,
  secondsUntilIdle: seconds - SPELL_S,
  showRequests,
  showRequestsRatio: Number((showRequests / solaarShowRequests).toFixed(2)),
};
const [status] = JSON.parse((await run(process.execPath, HIDKIT, "status", "--json")).stdout).devices;
if (!status?.grabbed) throw new Error("The daemon has not grabbed the mouse");
writeFileSync(`${process.env.OUT}/result.json`, JSON.stringify(result));
process.exit(0);
