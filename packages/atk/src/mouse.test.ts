import { VirtualClock } from "@hidkit/hid-transport/mock";
import { createSimulation } from "@hidkit/simulator";
import fc from "fast-check";
import { expect, test } from "vitest";
import { AtkError, AtkMouse, decodeFrame, dpiField, dpiValues, encodeFrame, openAtkMouse, sensors } from "./index.js";

async function open(spec = "vxe-r1-pro") {
  const clock = new VirtualClock();
  const { backend, devices } = createSimulation([spec], { clock });
  const [simulated] = devices;
  return {
    clock,
    simulated,
    state: simulated.state.atk,
    mouse: await openAtkMouse(backend, { clock }),
    failure: (promise) => clock.run(promise).then(String, (error) => error.code),
    fault(fault, command, times = Number.POSITIVE_INFINITY) {
      let left = times;
      simulated.atk.fault = (request) => (request.command === command && left-- > 0 ? fault : undefined);
    },
  };
}

test.each([
  ["vxe-r1-pro", "VXE R1 Pro", 1200, 1000],
  ["vxe-r1-se-plus", "VXE R1 SE+", 1600, 1000],
  ["atk-x1-ultra", "ATK X1 Ultra", 1600, 8000],
])("%s is identified, and its DPI read by its own sensor's rule", async (spec, name, dpi, maxHz) => {
  const { mouse } = await open(spec);
  expect((await mouse.identify()).model.name).toBe(name);
  expect([await mouse.dpi(), (await mouse.reportRatesHz()).at(-1)]).toEqual([{ x: dpi, y: dpi }, maxHz]);
});

test.each(Object.values(sensors))("every DPI of a $name survives coding, on each axis", (sensor) => {
  const [{ encode, decode }, values] = [dpiField(sensor, 0), dpiValues(sensor)];
  const pairs = values.map((x, index) => ({ x, y: values.at(-1 - index) }));
  expect(pairs.map((dpi) => decode(encode(dpi)))).toEqual(pairs);
  for (const x of [0, 805, sensor.maxDpi + 100, Number.NaN]) expect(() => encode({ x, y: 800 })).toThrow(AtkError);
});

test("a frame survives coding, and no damaged byte goes unnoticed", () => {
  const request = fc.record({ command: fc.nat(255), address: fc.nat(0xffff), data: fc.array(fc.nat(255)) });
  const property = fc.property(request, fc.nat(15), fc.integer({ min: 1, max: 255 }), (given, at, flip) => {
    const bytes = encodeFrame(given);
    const { command, address, data, length } = decodeFrame(bytes);
    expect({ command, address, data: data.slice(0, length) }).toEqual(given);
    expect(() => decodeFrame(bytes.slice(0, at))).toThrow(expect.objectContaining({ code: "truncated" }));
    bytes[at] ^= flip;
    expect(() => decodeFrame(bytes)).toThrow(expect.objectContaining({ code: "corrupt" }));
  });
  fc.assert(property);
});

test("an unchanged value is not written, and changes made together keep one another", async () => {
  const { mouse, state } = await open();
  const unchanged = [
    mouse.set({ debounceMs: 4 }),
    mouse.setDpi(1200),
    mouse.setColor(0xff0000, 0),
    mouse.setSleepS(60),
  ];
  unchanged.push(
    mouse.setProfile(0),
    mouse.setLongRange(false),
    mouse.setLiftOffMm(1),
    mouse.writeEeprom(0, [1, 0x54]),
  );
  expect([await Promise.all(unchanged), state.writes]).toEqual([Array(8).fill(false), 0]);
  await Promise.all([mouse.set({ debounceMs: 8 }), mouse.set({ motionSync: true, rippleControl: true })]);
  expect([state.eeprom[0].slice(0xa9, 0xb3), state.writes]).toEqual([[8, 77, 1, 84, 6, 79, 0, 85, 1, 84], 2]);
});

test("an unknown sensor gets no DPI, not even as bytes", async () => {
  const { mouse, state, failure } = await open("atk-unknown");
  const jobs = [mouse.dpi(), mouse.setDpi(800), mouse.setLiftOffMm(2), mouse.writeEeprom(0x0c, [15, 15, 0, 0x37])];
  expect(await Promise.all(jobs.map(failure))).toEqual(Array(4).fill("unknown-sensor"));
  expect([state.writes, await mouse.set({ debounceMs: 8 })]).toEqual([0, true]);
});

test.each([
  ["a button", 0x60, [0, 0, 0, 0x55], "not-allowed"],
  ["past a row's end", 0x52, [1, 0x54, 0], "not-allowed"],
  ["an unknown pair", 0x06, [1, 0x54], "not-allowed"],
  ["a wrong check byte", 0xa9, [8, 0], "invalid-argument"],
  ["an unknown rate", 0x00, [3, 0x52], "invalid-argument"],
  ["8000 Hz on a 1K receiver", 0x00, [0x40, 0x15], "invalid-argument"],
  ["a stage that is not in use", 0x04, [4, 0x51], "invalid-argument"],
  ["a good row and a bad one", 0x0a, [2, 0x53, 0, 0, 0, 0x55], "invalid-argument"],
  ["no byte", 0xa9, [256, 0x55], "invalid-argument"],
])("a raw write of %s is refused whole", async (_, address, bytes, code) => {
  const { mouse, state, failure } = await open();
  expect([await failure(mouse.writeEeprom(address, bytes)), state.writes]).toEqual([code, 0]);
});

test("a bootloader is never opened, nor spoken to if another has opened it", async () => {
  const { backend, gadgets } = createSimulation(["vxe-bootloader"]);
  await expect(openAtkMouse(backend)).rejects.toMatchObject({ code: "absent" });
  await expect(openAtkMouse(backend, { path: "sim:1" })).rejects.toMatchObject({ code: "not-allowed" });
  expect(gadgets[0].parts.state).toEqual({ opens: 0, writes: 0 });
  const connection = await backend.open("sim:1");
  expect(() => new AtkMouse(connection)).toThrow("not the command channel");
  expect(gadgets[0].parts.state).toEqual({ opens: 1, writes: 0 });
});

test.each([
  [{ drop: true }, "timeout"],
  [{ delayMs: 5000 }, "timeout"],
  [{ truncateTo: 9 }, "truncated"],
  [{ corrupt: true }, "corrupt"],
])("replies with %o give %s, and a single one is got over", async (what, code) => {
  const { mouse, clock, fault, failure } = await open();
  fault(what, 0x08);
  expect(await failure(mouse.get("debounceMs"))).toBe(code);
  fault(what, 0x08, 1);
  expect(await clock.run(mouse.get("debounceMs"))).toBe(4);
});

test("a late reply is not taken for that of the next request, even of the same one", async () => {
  const { mouse, clock, simulated, fault } = await open();
  fault({ delayMs: 1500 }, 0x04, 1);
  await clock.run(mouse.battery());
  simulated.state.battery.percent = 10;
  fault({ delayMs: 600 }, 0x04);
  expect((await clock.run(mouse.battery())).percent).toBe(10);
});

test("a write is sent once, and reading back decides", async () => {
  const { mouse, state, clock, fault, failure } = await open();
  fault({ drop: true }, 0x07);
  expect([await clock.run(mouse.set({ debounceMs: 8 })), state.writes]).toEqual([true, 1]);
  fault({ ignore: true }, 0x07);
  expect(await failure(mouse.set({ debounceMs: 2 }))).toBe("not-kept");
  fault({ refuse: true }, 0x07);
  expect(await failure(mouse.set({ debounceMs: 2 }))).toBe("refused");
  fault({ drop: true }, 0x0f);
  expect(await clock.run(mouse.setProfile(2))).toBe(true);
});

test("sleep, unplugging, and erased and damaged values each have their code", async () => {
  const { mouse, state, simulated, failure } = await open();
  state.eeprom[0].splice(0xa9, 4, 4, 0, 0xff, 0xff);
  expect(await failure(mouse.get("debounceMs"))).toBe("corrupt");
  expect(await failure(mouse.set({ motionSync: true }))).toBe("unsupported");
  simulated.play({ type: "sleep" });
  expect(await failure(mouse.battery())).toBe("asleep");
  const pending = failure(mouse.battery());
  simulated.play({ type: "unplug" });
  expect(await pending).toBe("unplugged");
});

test("whatever befalls the replies, a result is true or a coded error", async () => {
  const faults = [{}, {}, { drop: true }, { corrupt: true }, { truncateTo: 3 }, { duplicate: true }];
  const fault = fc.oneof(fc.constantFrom(...faults), fc.record({ delayMs: fc.integer({ min: 1, max: 4000 }) }));
  const steps = fc.array(fc.tuple(fc.boolean(), fc.nat(20)), { minLength: 6 });
  const property = fc.asyncProperty(fc.array(fault, { maxLength: 40, size: "max" }), steps, async (faults, steps) => {
    const { mouse, state, clock, simulated } = await open();
    const left = [...faults];
    simulated.atk.fault = () => left.shift();
    for (const [writes, ms] of steps) {
      if (!writes) state.eeprom[0].splice(0xa9, 2, ms, 0x55 - ms);
      const job = writes ? mouse.set({ debounceMs: ms }).then(() => ms) : mouse.get("debounceMs");
      const result = await clock.run(job).catch((error) => error);
      if (!(result instanceof AtkError)) expect(result).toBe(state.eeprom[0][0xa9]);
    }
  });
  await fc.assert(property);
});
