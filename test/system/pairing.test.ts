import { beforeAll, describe, expect, test } from "vitest";
import { runInKernel } from "./rig/kernel.js";

let results: Record<string, never>;

beforeAll(async () => {
  results = await runInKernel(new URL("pairing/guest.ts", import.meta.url));
});

describe.each([
  ["unifying", "MX Master 2S"],
  ["bolt", "MX Master 3S"],
])("on a %s receiver", (family, name) => {
  const paired = { slots: [1], open: false, listed: [expect.stringContaining(name)] };
  const empty = { slots: [], open: false, listed: [] };
  function step(key: string) {
    expect(results[`pairing ${family}`]).not.toHaveProperty("error");
    return results[`pairing ${family}`][key];
  }

  test("Solaar pairs and unpairs, and a watching program follows", () => {
    expect(step("solaarPair")).toMatchObject({ ...paired, output: { stderr: "" } });
    expect(step("solaarPair").output.stdout).toMatch(new RegExp(`^Paired device 1: .*${name}`, "m"));
    expect(step("solaarUnpair")).toMatchObject({ ...empty, output: { stdout: expect.stringMatching(/^Unpaired 1/) } });
  });

  test("hidkit pairs and unpairs through hidraw", () => {
    expect(step("hidkitPair")).toMatchObject({ ...paired, output: { status: 0 } });
    expect(step("hidkitPair").output.stdout).toContain(`${name} in slot 1`);
    expect(step("hidkitUnpair")).toMatchObject(empty);
  });
});
