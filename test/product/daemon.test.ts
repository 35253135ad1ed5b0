import { existsSync, mkdirSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HIDKITD, hidkit, run, scratchFolder, startDaemon } from "./programs.js";

const binding = (key) =>
  `devices: ({ name: "MX Master 3S"; dpi: 1600; hiresscroll: { hires: true; };
    buttons: ({ cid: 0x53; action: { type: "Keypress"; keys: ["${key}"]; }; }); });`;

async function start(prepare = (file) => writeFileSync(file, binding("KEY_A"))) {
  const folder = scratchFolder();
  const file = join(folder, "logid.cfg");
  prepare(file, folder);
  const env = { HIDKIT_SIMULATE_STATE: join(folder, "state") };
  const daemon = startDaemon(["--config", file], env);
  await daemon.until("stderr", /ready/);
  const expectClickToSend = (key) => {
    daemon.child.stdin.write("down BTN_SIDE\nup BTN_SIDE\n");
    return daemon.until("stdout", new RegExp(`^\\d+ down ${key}\n\\d+ up ${key}\n`));
  };
  return { ...daemon, folder, file, env, expectClickToSend };
}

test.each(["SIGTERM", "SIGINT", "SIGHUP"])("report 19: %s releases keys and undoes diversions", async (signal) => {
  const { child, until, stop, seen, env } = await start();
  child.stdin.write("down BTN_SIDE\n");
  await until("stdout", /down KEY_A\n/);
  expect(await stop(signal)).toBe(0);
  expect(seen.stdout).toMatch(/^\d+ up KEY_A\n$/);
  expect(hidkit("reset", { env }).stdout).toBe("MX Master 3S: nothing was diverted\n");
  expect(hidkit("get 1 dpi", { env }).stdout).toBe("1600\n");
});

test("report 19: after kill -9, `hidkit reset` needs no daemon", async () => {
  const { stop, env } = await start();
  await stop("SIGKILL");
  expect(hidkit("reset", { env }).stdout).toBe("MX Master 3S: gave back Back button, wheel\n");
  expect(hidkit("reset", { env }).stdout).toBe("MX Master 3S: nothing was diverted\n");
  expect(hidkit("get 1 wheel.hires", { env }).stdout).toBe("false\n");
});

test("report 19: after kill -9, the next start gives back what the config no longer names", async () => {
  const { stop, env, file, socketEnv } = await start();
  await stop("SIGKILL");
  writeFileSync(file, 'devices: ({ name: "MX Master 3S"; dpi: 800; });');
  const next = startDaemon(["--config", file], { ...env, ...socketEnv });
  await next.until("stderr", /ready/);
  await next.stop("SIGKILL");
  expect(hidkit("get 1 wheel.hires", { env }).stdout).toBe("false\n");
  expect(hidkit("reset", { env }).stdout).toBe("MX Master 3S: nothing was diverted\n");
  expect(existsSync(`${socketEnv.HIDKIT_SOCKET}.sim.diverted`)).toBe(false);
});

test("report 32: saving reloads, however the editor does it, and a bad file leaves the last good one", async () => {
  const { file, until, expectClickToSend } = await start();
  await expectClickToSend("KEY_A");
  writeFileSync(file, binding("KEY_B"));
  await until("stderr", /reloaded/);
  await expectClickToSend("KEY_B");

  writeFileSync(file, "devices: (\n;");
  await until("stderr", /logid\.cfg:2: error: syntax error.*last good config/s);
  await expectClickToSend("KEY_B");
  renameSync(file, `${file}~`);
  await until("stderr", /no such file.*last good config/s);

  writeFileSync(`${file}.new`, binding("KEY_C"));
  renameSync(`${file}.new`, file);
  await until("stderr", /reloaded/);
  await expectClickToSend("KEY_C");
});

test("an edit behind a link, in an included file, reloads too", async () => {
  const { folder, until, expectClickToSend } = await start((file, folder) => {
    mkdirSync(join(folder, "dotfiles"));
    writeFileSync(join(folder, "dotfiles/mouse.cfg"), binding("KEY_A"));
    symlinkSync("dotfiles/mouse.cfg", join(folder, "link.cfg"));
    writeFileSync(file, '@include "link.cfg"\n');
  });
  writeFileSync(join(folder, "dotfiles/mouse.cfg"), binding("KEY_B"));
  await until("stderr", /reloaded/);
  await expectClickToSend("KEY_B");
});

test("a syntax error names the file and line, and changes nothing on a device", () => {
  const folder = scratchFolder();
  const file = join(folder, "logid.cfg");
  writeFileSync(file, `${binding("KEY_A")}\n}`);
  const { status, stderr } = run(HIDKITD, ["--config", file], {
    env: { HIDKIT_SIMULATE_STATE: join(folder, "state") },
  });
  expect([status, existsSync(join(folder, "state"))]).toEqual([1, false]);
  expect(stderr).toContain(`${file}:3: error`);
});

test("with no --config it takes the user's own, and outlives a closed stdin and stdout", async () => {
  const home = scratchFolder();
  mkdirSync(join(home, "hidkit"));
  writeFileSync(join(home, "hidkit/logid.cfg"), binding("KEY_A"));
  const { child, until, stop } = startDaemon(["--verbose"], { XDG_CONFIG_HOME: home });
  await until("stderr", /ready, with .*hidkit\/logid\.cfg/);
  child.stdout.destroy();
  child.stdin.end("down BTN_SIDE\npower-cycle\n");
  await until("stderr", /set dpi 1600/);
  expect(await stop()).toBe(0);
});

test("with no --config it names the files of other tools that it finds, and loads none of them", async () => {
  const home = scratchFolder();
  for (const [tool, file] of [
    ["hidkit", "logid.cfg"],
    ["linearmouse", "linearmouse.json"],
    ["solaar", "rules.yaml"],
  ]) {
    mkdirSync(join(home, tool));
    writeFileSync(join(home, tool, file), tool === "hidkit" ? binding("KEY_A") : "broken");
  }
  const { until } = startDaemon([], { XDG_CONFIG_HOME: home });
  await until("stderr", /--config \S+linearmouse\.json --config \S+rules\.yaml.*ready, with \S+logid\.cfg\n/s);
});

test("repeated --config joins formats, and a snippet that X reads too gets a warning", async () => {
  const folder = join(scratchFolder(), "xorg.conf.d");
  const [snippet, logid] = ["mouse.conf", "logid.cfg"].map((name) => join(folder, name));
  mkdirSync(folder);
  writeFileSync(snippet, 'Section "InputClass"\nIdentifier "m"\nOption "NaturalScrolling" "on"\nEndSection\n');
  writeFileSync(logid, binding("KEY_A"));
  const { child, until } = startDaemon(["--config", snippet, "--config", logid]);
  await until("stderr", /X reads \S+mouse\.conf too.*ready/s);
  child.stdin.write("wheel 120\ndown BTN_SIDE\n");
  await until("stdout", /^\d+ wheel -120\n\d+ down KEY_A\n/);
});
