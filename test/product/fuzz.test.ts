import * as config from "@hidkit/config";
import * as devices from "@hidkit/devices";
import * as transport from "@hidkit/hid-transport";
import { VirtualClock } from "@hidkit/hid-transport/mock";
import * as hidpp from "@hidkit/hidpp";
import * as pointing from "@hidkit/pointing";
import * as simulator from "@hidkit/simulator";
import * as solaar from "@hidkit/solaar";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parsersOf } from "../../bench/samples.mjs";

const packages = { config, devices, "hid-transport": transport, hidpp, pointing, simulator, solaar };
const ODD = [
  "",
  "\0",
  "\n",
  '"',
  "\\",
  "-1",
  "1e999",
  "99999999999999999999",
  "0x",
  "__proto__",
  "\ud800",
  "(".repeat(20_000),
];

/** Replaces a stretch of the text with an odd word, any text, or another stretch. */
const damage = fc.record({
  at: fc.nat(),
  length: fc.nat(12),
  insert: fc.oneof(fc.constantFrom(...ODD), fc.string({ unit: "binary-ascii", maxLength: 4 }), fc.nat()),
});

function damaged(text, { at, length, insert }) {
  const start = at % (text.length + 1);
  const inserted = typeof insert === "string" ? insert : text.slice(insert % (text.length + 1)).slice(0, 30);
  return text.slice(0, start) + inserted + text.slice(start + length);
}

describe.each(Object.entries(parsersOf((name) => packages[name])))("%s", (_, { sample, parse }) => {
  test("any damage gives a result or a coded error", () => {
    const valid = sample(3);
    expect(parse(valid)).toBeTruthy();
    const property = fc.property(fc.array(damage, { minLength: 1, maxLength: 4 }), (damages) => {
      try {
        parse(damages.reduce(damaged, valid));
      } catch (error) {
        expect(error.code, error.stack).toMatch(/^[a-z-]+$/);
      }
    });
    fc.assert(property, { numRuns: 500 });
  });
});

test.each(["mx-master-3s", "g502", "m510", "g500", "mx-keys-s"])("%s: any frames leave it usable", async (spec) => {
  const frame = fc.tuple(
    fc.constantFrom(0x10, 0x11, 0x12, 0x20),
    fc.constantFrom(1, 0xff),
    fc.oneof(fc.nat(40), fc.constantFrom(0x41, 0x4f, 0x8f, 0xff)),
    fc.nat(7).map((event) => event << 4),
    fc.uint8Array({ maxLength: 16, size: "max" }),
  );
  const property = fc.asyncProperty(fc.array(frame, { maxLength: 200, size: "max" }), async (frames) => {
    const clock = new VirtualClock();
    const simulation = simulator.createSimulation([spec], { clock });
    const manager = await clock.run(devices.openDevices(simulation.backend, { clock, watch: true }));
    await clock.run(manager.devices[0].inputs());
    for (const [id, index, subId, address, params] of frames)
      simulation.devices[0].inject([id, index, subId, address, ...params]);
    await clock.advance(60_000);
    expect(await clock.run(manager.devices[0].probe())).toBe(true);
    await clock.run(manager.close());
  });
  await fc.assert(property, { numRuns: 10 });
});
