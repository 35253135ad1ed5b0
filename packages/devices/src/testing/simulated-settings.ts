import { VirtualClock } from "@hidkit/hid-transport/mock";
import { builtInModel, createSimulation } from "@hidkit/simulator";
import { solaarSettings } from "../catalog/index.js";
import { openDevices } from "../index.js";

/** A built-in model with features added, or at other versions. */
export function withFeatures(spec, versions, traits = {}) {
  const model = builtInModel(spec);
  for (const [key, version] of Object.entries(versions)) {
    const entry = model.features.find(({ id }) => id === Number(key));
    if (entry) entry.version = version;
    else model.features.push({ id: Number(key), version });
  }
  return { ...model, ...traits };
}

export async function openSimulated(spec, options = {}) {
  const clock = new VirtualClock();
  const { backend, devices } = createSimulation([spec], { clock });
  const [[simulated], [device]] = [devices, (await clock.run(openDevices(backend, { clock, ...options }))).devices];
  const events = [];
  if (options.watch) device.onEvent((event) => events.push(event));
  return {
    clock,
    simulated,
    device,
    events,
    read: async (name) => (await device.setting(name)).read(),
    write: async (name, value) => (await device.setting(name)).write(value),
    /** The settings that a HID++ event is taken to change. */
    async changesFrom(featureId, event, params) {
      simulated.notify(featureId, event, params);
      await clock.settle();
      return Object.fromEntries(
        events.filter(({ type }) => type === "setting").map(({ name, value }) => [name, value]),
      );
    },
  };
}

/** What one of Solaar's values stands for, by our names. */
export function solaarValue(name, theirs, key) {
  const pairs = solaarSettings
    .filter((entry) => entry.name === name)
    .map(({ ours, value = (same) => same }) => [typeof ours === "string" ? ours : ours(key), value(theirs, key)]);
  return Object.fromEntries(pairs.filter((pair) => !pair.includes(undefined)));
}
