import { expect, test } from "vitest";
import { openSimulated, solaarValue, withFeatures } from "../../../testing/simulated-settings.js";

const newer = () => withFeatures("g733", { 33536: 1, 33552: 2 }, { equalizer: { gains: [1, 2, 3] } });

test.each([
  ["sidetone", 35, { extras: { sidetone: 35 } }],
  ["sidetone.mute", true, { sidetoneMuted: true }],
  ["equalizer.64", -12, { storedGains: [1, -12, 3], gainOffsets: [0, 0, 0] }],
  ["microphone.noiseReduction", true, { noiseReduction: true }],
  ["autoPowerOff", 5, { autoPowerOff: 5 }],
])("%s set to %s", async (name, value, state) => {
  const { simulated, read, write } = await openSimulated(newer());
  await write(name, value);
  expect(simulated.state).toMatchObject(state);
  expect(await read(name)).toBe(value);
});

test("an older headset has fewer, and its ten bands are read in one request", async () => {
  const { device, simulated } = await openSimulated(withFeatures("g935", { 7968: 0 }));
  const settings = await device.settings();
  expect(settings.filter(({ name }) => /mute|microphone|autoPowerOff/.test(name))).toEqual([]);
  const before = simulated.requests.length;
  const gains = await Promise.all(
    settings.filter(({ name }) => name.startsWith("equalizer")).map((band) => band.read()),
  );
  expect([gains.length, simulated.requests.length - before]).toEqual([10, 1]);
});

test("a gain that the headset already stores is not written again", async () => {
  const { simulated, write } = await openSimulated(newer());
  await write("equalizer.125", 3);
  expect(simulated.requests.filter(({ featureId, functionId }) => featureId === 0x8310 && functionId === 3)).toEqual(
    [],
  );
});

test("a turn of the sidetone dial is passed on", async () => {
  const { changesFrom } = await openSimulated(newer(), { watch: true });
  expect(await changesFrom(0x8300, 0, [1, 20, 0])).toEqual({ sidetone: 20, "sidetone.mute": false });
});

test.each([
  ["0", { "equalizer.32": 3 }],
  ["9", { "equalizer.16000": 3 }],
  ["80Hz", { "equalizer.80": 3 }],
  ["125", { "equalizer.125": 3 }],
  ["10", {}],
])("Solaar's equalizer band %s", (key, ours) => {
  expect(solaarValue("equalizer", 3, key)).toEqual(ours);
});
