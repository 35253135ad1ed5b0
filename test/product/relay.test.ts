import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HIDKIT, hidkit, run, scratchFolder, start } from "./programs.js";

const board = () => ({ HIDKIT_SIMULATE: "usbrelay2", HIDKIT_SIMULATE_STATE: scratchFolder() });

test("hidkit relay takes usbrelay's options in any position", () => {
  const env = board();
  expect(hidkit("relay PSUIS_2=1 --qui PSUIS_0=PUMP", { env })).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(hidkit("--simulate usbrelay2 relay -qe sim:1", { env }).stdout).toBe("ID_SERIAL=PUMP\n");
  expect(hidkit("get pump relay.2", { env }).stdout).toBe("true\n");
  expect(hidkit("relay PUMP_1=1 -V", { env }).stdout).toMatch(/^libusbrelay: \S+\nusbrelay: \S+\n$/);
  expect(hidkit("relay PUMP_x=1", { env })).toMatchObject({ status: 2, stdout: "" });
  expect(hidkit("relay PSUIS_1=1", { env })).toMatchObject({ status: 1, stdout: "" });
});

test("a link named usbrelay stands in for it", () => {
  const [env, link] = [board(), join(scratchFolder(), "usbrelay")];
  symlinkSync(HIDKIT, link);
  const usbrelay = (...args) => run(link, args, { env });
  expect(usbrelay("PSUIS_9=1").status).toBe(0);
  expect(usbrelay().stdout).toBe("PSUIS_1=1\nPSUIS_2=1\n");
  expect(usbrelay("-?")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: usbrelay /) });
  expect(usbrelay("--usage").stdout).toMatch(/^Usage: usbrelay .*\n$/);
  expect([usbrelay("--bogus").status, usbrelay("bogus").status]).toEqual([64, 1]);
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"])("a pulse switches off on %s, with its pipes closed", async (signal) => {
  const env = board();
  // On beforehand, so that a process that dies without saving cannot pass.
  hidkit("relay on PSUIS_1", { env });
  const pulse = start(HIDKIT, ["relay", "-d", "--json", "pulse", "PSUIS_1", "1h"], env);
  await pulse.until("stderr", /> 00 ff 01/);
  pulse.child.stdout.destroy();
  pulse.child.stderr.destroy();
  expect(await pulse.stop(signal)).toBe(1);
  expect(hidkit("relay", { env }).stdout).toBe("PSUIS_1=0\nPSUIS_2=0\n");
});

test("doctor asks for no uinput on a machine with relay boards alone", () => {
  const findings = JSON.parse(hidkit("--simulate usbrelay2,usbrelay2,v-usb-gadget doctor --json").stdout);
  const statuses = (name) => findings.filter(({ check }) => check === name).map(({ status }) => status);
  expect([statuses("devices"), statuses("uinput")]).toEqual([["ok", "ok", "note"], ["note"]]);
});
