import { expect, test } from "vitest";
import { createSimulation } from "./index.js";

const FIRST_RELEASE = {
  dpi: [1650],
  smartshift: { on: true, threshold: 10, defaultThreshold: 10, torque: 0 },
  wheel: { hires: false, invert: false, diverted: false },
  thumbwheel: { invert: false, diverted: false },
  controls: { "83": { diverted: true, persistent: false, rawXY: false, forceRawXY: false, remap: 83 } },
  reportRate: 125,
  onboard: false,
  extras: { cookie: 0, backlight: 1, fnSwap: 0, disabledKeys: 0, gesturesOn: 3, gesturesDiverted: 0, sidetone: 0 },
  host: 1,
  hostNames: ["desktop", "laptop", ""],
  battery: { percent: 85, charging: false },
};

test("a state from the first release opens whole", () => {
  const { devices } = createSimulation(["mx-master-3s"], {
    state: { version: 1, devices: { "mx-master-3s": FIRST_RELEASE } },
  });
  expect(devices[0].state).toMatchObject(FIRST_RELEASE);
});
