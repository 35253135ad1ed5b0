import { expect, test } from "vitest";
import { HIDKIT, hidkit, scratchFolder, start } from "./programs.js";

function desk(specs) {
  const env = { HIDKIT_SIMULATE: specs, HIDKIT_SIMULATE_STATE: scratchFolder() };
  return (line) => hidkit(line, { env });
}

test("report 37: a device is unpaired and paired with no desktop, with JSON for a script", () => {
  const run = desk("mx-master-3s");
  expect(run("unpair master")).toMatchObject({ status: 1, stderr: expect.stringMatching(/stop working.*--yes/s) });
  expect(JSON.parse(run("--json unpair master --yes").stdout)).toMatchObject({
    status: "unpaired",
    device: { slot: 1 },
  });
  expect(JSON.parse(run("--json receivers").stdout)).toMatchObject([{ family: "bolt", maxDevices: 6, slots: [] }]);
  const { status, stdout, stderr } = run("--json pair");
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { status: "paired", device: { name: "MX Master 3S" } }]);
  expect(stderr).toMatch(/click: ((left|right), ){9}(left|right)\./);
  expect(run("receivers").stdout).toMatch(/Slots taken +1 of 6\n +slot 1 +MX Master 3S/);
});

test("report 11: a Nano receiver's limits are explained, and a replacement needs consent", () => {
  const run = desk("m325,unpaired:m510");
  expect(run("unpair m325 --yes")).toMatchObject({ status: 1, stderr: expect.stringContaining("not known to unpair") });
  expect(run("pair")).toMatchObject({ status: 1, stderr: expect.stringMatching(/may replace .*M325.*--yes/s) });
  expect(run("pair --yes").stdout).toBe(
    "Paired M510 in slot 1 of the Nano receiver, in place of Wireless Mouse M325\n",
  );
});

test("report 11: full slots and a timeout are given as reasons", () => {
  expect(desk("pro-x-2")("pair")).toMatchObject({ status: 1, stderr: expect.stringContaining("no free slot") });
  const { status, stdout, stderr } = desk("unifying-receiver")("pair --timeout 1 --json");
  expect([status, JSON.parse(stdout).status]).toEqual([1, "timeout"]);
  expect(stderr).toContain("No device asked to pair within 1 s");
});

test("Ctrl-C cancels", async () => {
  const program = start(HIDKIT, ["pair", "--json", "--timeout", "255"], { HIDKIT_SIMULATE: "unifying-receiver" });
  await program.until("stderr", /Waiting up to 255 s/);
  expect([await program.stop("SIGINT"), JSON.parse(program.seen.stdout).status]).toEqual([1, "cancelled"]);
});

test("a mouse on Bluetooth is not for a receiver to unpair, and a bad timeout is wrong usage", () => {
  const run = desk("mx-master-3s-bluetooth");
  expect(run("unpair 1 --yes")).toMatchObject({ status: 1, stderr: expect.stringContaining("Bluetooth settings") });
  expect(run("pair --timeout 0").status).toBe(2);
});
