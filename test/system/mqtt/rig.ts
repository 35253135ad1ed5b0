import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { eventually, launch, privateFolder, run } from "../focus/rig.js";

const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const { connectAsync } = createRequire(inRepository("apps/daemon/"))("mqtt");

export const LOGIN = { username: "relay", password: "Zq7 x#W9/@" };

async function freePorts() {
  const servers = [0, 1].map(() => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

function withLog(child) {
  child.log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (child.log += text));
  child.says = (text) => eventually(() => child.log).toContain(text);
  return child;
}

/** A Mosquitto on loopback, not yet started. It needs a login, and forgets everything when it stops. */
export async function createBroker() {
  const folder = privateFolder();
  const [port, tlsPort] = await freePorts();
  const [passwords, caFile, key, config] = ["passwords", "cert.pem", "key.pem", "conf"].map((name) =>
    join(folder, name),
  );
  execFileSync("mosquitto_passwd", ["-c", "-b", passwords, LOGIN.username, LOGIN.password]);
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", caFile], { stdio: "ignore" });
  const lines = [`user ${userInfo().username}`, `password_file ${passwords}`, `listener ${port} 127.0.0.1`];
  writeFileSync(
    config,
    [...lines, `listener ${tlsPort} 127.0.0.1`, `certfile ${caFile}`, `keyfile ${key}`, ""].join("\n"),
  );
  return {
    port,
    tlsPort,
    caFile,
    section: { broker: `127.0.0.1:${port}`, ...LOGIN },
    async start() {
      const server = withLog(launch({ env: {} }, "/usr/sbin/mosquitto", ["-c", config], { stdio: "pipe" }));
      await server.says(" running");
      return server;
    },
    /** A client that keeps the last payload of every topic. */
    async observe() {
      const client = await connectAsync({ host: "127.0.0.1", port, ...LOGIN, reconnectPeriod: 0 });
      onTestFinished(() => client.endAsync(true));
      const last = {};
      client.on("error", () => {}).on("message", (topic, payload) => (last[topic] = String(payload)));
      await client.subscribeAsync("#");
      return {
        last,
        send: (topic, payload, retain = false) => client.publishAsync(topic, payload, { qos: 1, retain }),
        sees: (expected) => eventually(() => last).toMatchObject(expected),
      };
    },
  };
}

/** The built hidkitd, with nothing of a desktop in its environment. `config` is an `mqtt` section, or a file's text. */
export function startDaemon(config, { specs = "usbrelay2", env: extra = {}, nodeArgs = [] } = {}) {
  const folder = privateFolder();
  const file = join(folder, "config");
  const save = (next) =>
    writeFileSync(file, typeof next === "string" ? next : JSON.stringify({ version: 1, mqtt: next }));
  save(config);
  const env = {
    HOME: folder,
    HIDKIT_SOCKET: join(folder, "control"),
    ...(specs && { HIDKIT_SIMULATE: specs }),
    ...extra,
  };
  const args = [...nodeArgs, inRepository("apps/daemon/bin/hidkitd.js"), "--config", file, "--trace", "--verbose"];
  const child = withLog(spawn(process.execPath, args, { env }));
  const ended = once(child, "close");
  const end = async (signal) => {
    child.kill(signal);
    return (await ended)[0];
  };
  onTestFinished(() => end("SIGKILL"));
  const hidkit = (...words) => run({ env }, process.execPath, inRepository("packages/cli/bin/hidkit.js"), ...words);
  return Object.assign(child, { file, save, end, hidkit });
}
