import { VirtualClock } from "@hidkit/hid-transport/mock";
import { createSimulation } from "@hidkit/simulator";
import { openDevices, openProfiles } from "../../index.js";

/** A simulated device with its profiles open. `state` is what `simulation.save()` gave. */
export async function openRig(spec, { state, watch }: { state?; watch?: boolean } = {}) {
  const clock = new VirtualClock();
  const simulation = createSimulation([spec], { clock, state });
  const manager = await clock.run(openDevices(simulation.backend, { clock, watch }));
  const [device] = manager.devices;
  const profiles = await clock.run(openProfiles(device));
  const backups = [];
  const apply = (plan, options = {}) =>
    clock.run(profiles.apply(plan, { saveBackup: async (backup) => void backups.push(backup), ...options }));
  return {
    clock,
    simulation,
    device,
    profiles,
    backups,
    apply,
    mouse: simulation.devices[0],
    write: async (edits, options?) => apply(await clock.run(profiles.planWrite(edits)), options),
    restore: async (backup) => apply(await clock.run(profiles.planRestore(backup))),
    set: async (name, value) => (await device.setting(name)).write(value),
    get: async (name) => (await device.setting(name)).read(),
  };
}
