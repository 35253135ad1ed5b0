import { beforeAll, expect, test } from "vitest";
import { runInKernel } from "./rig/kernel.js";

let result: Record<string, unknown>;

beforeAll(async () => {
  result = (await runInKernel(new URL("profiles/guest.ts", import.meta.url)))["profiles: ratbagd"];
  expect(result.error).toBeUndefined();
});

// libratbag's numbers.
const [BUTTON, SPECIAL, MACRO] = [1, 2, 4];
const [PRESS, RELEASE, WAIT] = [1, 2, 3];
const [KEY_A, KEY_B, CYCLE_RESOLUTION, LED_ON] = [30, 48, 2 ** 30 + 7, 1];

test("ratbagd reads a profile that hidkit wrote", () => {
  const events = [KEY_A, KEY_B].flatMap((key) => [PRESS, RELEASE].map((way) => [way, key]));
  // It shows a wait of 1 ms between key events that have none.
  const taps = events.flatMap((event) => [[WAIT, 1], event]).slice(1);
  expect(result.sectors).toEqual([6, 2, 0]);
  expect(result.ratbagd).toEqual({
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
  expect(result.hidkit).toMatchObject({
    enabled: true,
    reportRateHz: 500,
    dpi: [650, 900, 1350, 1800, 12000],
    buttons: { 4: "middle", 5: "cycleDpi" },
  });
});
