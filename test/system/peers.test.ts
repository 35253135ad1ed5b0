import { beforeAll, describe, expect, test } from "vitest";
import { VALUES } from "./peers/values.js";
import { runInKernel } from "./rig/kernel.js";

let results: Record<string, never>;

beforeAll(async () => {
  results = await runInKernel(new URL("peers/guest.ts", import.meta.url));
});

/** What a case returned; its error, if it threw. */
function resultOf(name: string) {
  expect(results[name]).not.toHaveProperty("error");
  return results[name];
}

describe.each(Object.entries(VALUES))("%s", (spec, settings) => {
  test.each(Object.entries(settings))(
    "Solaar and hidkit each read the %s that the other set",
    (name, [, line, , value]) => {
      const { printed, read } = resultOf(`values ${spec}`);
      expect(printed).toContain(line);
      expect(read[name]).toBe(value);
    },
  );

  test("hidkit show sends fewer requests than solaar show", () => {
    const { hidkit, solaar } = resultOf(`values ${spec}`).requests;
    expect(hidkit).toBeGreaterThan(0);
    expect(hidkit).toBeLessThan(solaar);
  });
});

describe.each([
  ["unifying", "MX Master 2S"],
  ["bolt", "MX Master 3S"],
])("on a %s receiver", (family, name) => {
  const paired = { slots: [1], open: false, listed: [expect.stringContaining(name)] };
  const empty = { slots: [], open: false, listed: [] };
  const step = (key: string) => resultOf(`pairing ${family}`)[key];

  test("Solaar pairs and unpairs, and a watching program follows", () => {
    expect(step("solaarPair")).toMatchObject(paired);
    expect(step("solaarPair").output).toMatch(new RegExp(`^Paired device 1: .*${name}`, "m"));
    expect(step("solaarUnpair")).toMatchObject({ ...empty, output: expect.stringMatching(/^Unpaired 1/) });
  });

  test("hidkit pairs and unpairs through hidraw", () => {
    expect(step("hidkitPair")).toMatchObject({ ...paired, output: { status: 0 } });
    expect(step("hidkitPair").output.stdout).toContain(`${name} in slot 1`);
    expect(step("hidkitUnpair")).toMatchObject(empty);
  });
});
