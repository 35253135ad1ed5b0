import { profilesFromXml, profilesToXml } from "@hidkit/hidpp";
import { describe, expect, test } from "vitest";
import { openSimulated } from "../testing/simulated-settings.js";
import { openProfiles } from "./index.js";

const NO_LINK = 9;
const saveBackup = async () => {};
const TAP = { type: "macro", steps: ["keyDown", "keyUp"].map((op) => ({ op, modifiers: 0, key: 4 })) };
const EDIT = {
  dpi: [{ x: 400 }, { x: 1200 }],
  reportRateHz: 125,
  leds: [false, true],
  buttons: [undefined, undefined, undefined, TAP],
};

async function open(spec) {
  const rig = await openSimulated(spec);
  return { ...rig, profiles: await openProfiles(rig.device) };
}

describe.each(["g9", "g500", "g500s", "g700"])("%s", (spec) => {
  test("it is a mouse, though its HID++ interface has only keys", async () => {
    expect((await open(spec)).device.info.kind).toBe("mouse");
  });

  test("profiles that are read and written back, also by way of XML, write nothing", async () => {
    const { profiles } = await open(spec);
    await profiles.apply(await profiles.planWrite([EDIT]), { saveBackup });
    const { profiles: stored, warnings } = await profiles.read();
    expect([warnings, stored[0].name, stored[0].buttons[3]]).toEqual([[], "Profil 1", TAP]);
    expect((await profiles.planWrite(stored)).writes).toEqual([]);
    expect(
      (await profiles.planWrite(profilesFromXml(profilesToXml(stored, profiles.format), profiles.format))).writes,
    ).toEqual([]);
  });

  test("a written profile runs at once and after a power cycle, a temporary one until then", async () => {
    const { profiles, simulated, read } = await open(spec);
    await profiles.apply(await profiles.planWrite([EDIT]), { saveBackup });
    expect([await read("dpi"), await read("reportRate"), await profiles.getActive()]).toEqual([1200, 125, 1]);
    const flash = [...simulated.state.legacyFlash];
    await profiles.activateTemporary(1, { defaultStage: 1 });
    expect([await read("dpi"), await read("reportRate"), simulated.state.legacyFlash]).toEqual([400, 125, flash]);

    const restarted = await open(spec);
    restarted.simulated.state.legacyFlash = flash;
    expect(await restarted.read("dpi")).toBe(1200);
  });
});

test.each(["g9", "g500", "g700"])("%s: restore recovers from a write cut at any message", async (spec) => {
  const { profiles, simulated } = await open(spec);
  const { state } = simulated;
  const backup = await profiles.backup();
  const plan = await profiles.planWrite([EDIT]);
  expect(plan.writes.map(({ sector }) => sector)).toEqual([7, 2, 1]);
  const start = structuredClone({ legacy: state.legacy, legacyFlash: state.legacyFlash });
  // The mouse stays powered, so it is left in mid-transfer too. Restoring from a state that was seen proves no more.
  const [seen, restores] = [new Set(), new Map()];
  let cut = 0;
  for (let finished = false; !finished; cut++) {
    Object.assign(state, structuredClone(start));
    let count = 0;
    const stop = simulated.intercept(() => (count++ >= cut ? { error10: NO_LINK } : undefined));
    finished = await profiles.apply(plan, { saveBackup }).then(
      () => true,
      () => false,
    );
    stop();
    const key = JSON.stringify([state.legacy, state.legacyFlash]);
    if (seen.has(key)) continue;
    seen.add(key);
    const flash = state.legacyFlash.join();
    if (!restores.has(flash)) restores.set(flash, await profiles.planRestore(backup));
    await profiles.apply(restores.get(flash), { saveBackup });
    expect(state.legacyFlash, `cut at ${cut}`).toEqual(start.legacyFlash);
  }
  expect(cut).toBeGreaterThan(3 * 40);
  expect(restores.size).toBeGreaterThanOrEqual(9);
});

test("a temporary profile runs stored macros from flash, however long they are", async () => {
  const { profiles, simulated } = await open("g700");
  const long = { type: "macro", steps: Array(100).fill(TAP.steps).flat() };
  await profiles.apply(await profiles.planWrite([undefined, { buttons: [undefined, long] }]), { saveBackup });
  await profiles.activateTemporary(2, { buttons: [undefined, undefined, TAP] });
  expect(simulated.state.legacy.ram.slice(2 * 35, 2 * 44)).toBe("810100" + "070000" + "002500");
});

test("a profile that the directory lacks cannot be activated", async () => {
  await expect((await open("g700")).profiles.activate(4)).rejects.toThrow("from 1 to 3, not 4");
});
