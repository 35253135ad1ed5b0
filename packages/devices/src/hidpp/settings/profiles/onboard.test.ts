import { describe, expect, test } from "vitest";
import { profilesCatalog } from "../../../catalog/profiles.js";
import { openRig } from "../../../profiles/testing/rig.js";

describe("report 15: DPI or report rate is refused or reverts", () => {
  test("the mode is shown, the refusal explained, and the mode changed only on request", async () => {
    const { mouse, get, set } = await openRig("g305");
    await expect(set("reportRate", 500)).rejects.toThrow(/onboard mode.*onboard\.mode to host.*G keys and lights/);
    expect([await get("onboard.mode"), mouse.state.onboard]).toEqual(["onboard", true]);
    await set("onboard.mode", "host");
    await set("reportRate", 500);
    expect(mouse.state).toMatchObject({ onboard: false, reportRate: 500 });
  });

  test.each([
    ["reportRate", 0x8060, 2],
    ["dpi", 0x2201, 3],
  ])("a %s that is accepted but does not hold is explained", async (name, id, fn) => {
    const { mouse, set } = await openRig("g305");
    mouse.intercept(({ featureId, functionId }) =>
      featureId === id && functionId === fn ? { params: [] } : undefined,
    );
    await expect(set(name, 500)).rejects.toThrow(/went back to its own because it is in onboard mode/);
  });
});

test("the profile and its stage decide the DPI, and their changes are events", async () => {
  const { mouse, device, clock, get, set, write } = await openRig("g502", { watch: true });
  await write([undefined, undefined, { enabled: true, dpi: [{ x: 500 }, { x: 900 }] }]);
  const events = [];
  device.onEvent(({ name, value }) => events.push(`${name} ${value}`));
  expect([(await device.setting("onboard.profile")).choices, await get("onboard.profile")]).toEqual([[0, 1, 3], 0]);
  await expect(set("onboard.dpiStage", 1)).rejects.toThrow("only in onboard mode");
  await set("onboard.profile", 3);
  expect([await get("onboard.profile"), await get("onboard.dpiStage"), mouse.state.dpi]).toEqual([3, 2, [900]]);
  await set("onboard.dpiStage", 1);
  await expect(set("onboard.dpiStage", 3)).rejects.toThrow("no DPI stage 3");
  await clock.settle();
  expect([mouse.state.dpi, events]).toEqual([[500], ["onboard.profile 3", "onboard.dpiStage 1"]]);
  await set("onboard.profile", 0);
  expect(mouse.state.onboard).toBe(false);
});

test("with 0x8101 the mode can be set but not read", async () => {
  const { mouse, device, set } = await openRig("g515");
  await set("onboard.mode", "onboard");
  expect([mouse.state.onboard, (await device.setting("onboard.mode")).writeOnly]).toEqual([true, true]);
});

test("Solaar's values", () => {
  const theirs = ["Disabled", false, 0, "Enable", 2, "profile 3", "Read-Only Profile 1", 0x102, "fast"];
  expect(theirs.map(profilesCatalog.solaar[0].value)).toEqual([0, 0, 0, 1, 2, 3, 1, 2, undefined]);
});
