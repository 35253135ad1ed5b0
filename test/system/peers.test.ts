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

// libratbag's numbers.
const [BUTTON, SPECIAL, MACRO] = [1, 2, 4];
const [PRESS, RELEASE, WAIT] = [1, 2, 3];
const [KEY_A, KEY_B, CYCLE_RESOLUTION, LED_ON] = [30, 48, 2 ** 30 + 7, 1];

test("ratbagd reads a profile that hidkit wrote", () => {
  const events = [KEY_A, KEY_B].flatMap((key) => [PRESS, RELEASE].map((way) => [way, key]));
  // It shows a wait of 1 ms between key events that have none.
  const taps = events.flatMap((event) => [[WAIT, 1], event]).slice(1);
  expect(resultOf("profiles: ratbagd").sectors).toEqual([6, 2, 0]);
  expect(resultOf("profiles: ratbagd").ratbagd).toEqual({
    enabled: true,
    rate: 250,
    stages: [450, 900, 1350, 1800, 12000].map((dpi) => [dpi, dpi === 1350]),
    buttons: [
      [BUTTON, 3],
      [SPECIAL, CYCLE_RESOLUTION],
      [MACRO, [[WAIT, 30], ...taps]],
    ],
    logo: [LED_ON, [0x12, 0x34, 0x56]],
  });
});

test("hidkit reads a profile that ratbagd wrote", () => {
  expect(resultOf("profiles: ratbagd").hidkit).toMatchObject({
    enabled: true,
    reportRateHz: 500,
    dpi: [650, 900, 1350, 1800, 12000],
    buttons: { 4: "middle", 5: "cycleDpi" },
  });
});

describe("Debian's usbrelay", () => {
  const step = (key: string) => resultOf("usbrelay")[key];
  // It lists a ninth channel, which stands for all, and this version knows no LCUS board.
  const shared = (listing: string) => listing.split("\n").filter((line) => /^[A-Z0-9]+_[1-8]=/.test(line));

  test("hidkit, through a link named usbrelay, lists what usbrelay switched and renamed", () => {
    expect(step("listed").on).toEqual(["01", "00100000", "00000000"]);
    expect(step("link")).toContain("THEIR_1=0\nTHEIR_2=1\n");
    expect(shared(step("link")).sort()).toEqual(shared(step("listed").usbrelay).sort());
  });

  test("it lists what hidkit switched, by id and by symlink", () => {
    expect(step("switched").usbrelay).toContain("THEIR_1=1\nTHEIR_2=0\n");
    expect(step("switched").on).toEqual(["10", "10111111", "00010000"]);
  });

  test("it sees hidkit's rename, and both export the same id", () => {
    expect(step("renamed").hidkit).toMatchObject({ status: 0, stdout: expect.stringContaining("_7OURS_2=1\n") });
    expect(step("renamed").usbrelay).toContain("7OURS_1=1\n7OURS_2=1\n");
    expect(step("exported")).toEqual({ hidkit: "ID_SERIAL=7OURS\n", usbrelay: "ID_SERIAL=7OURS\n" });
  });

  test("a gadget with the same USB id is not written to, nor opened by the udev rules", () => {
    expect(step("strayReports")).toBe(0);
    expect(step("opened")).toEqual([true, true, false, true]);
  });
});
