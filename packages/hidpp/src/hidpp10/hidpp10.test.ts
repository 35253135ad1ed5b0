import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { HidppDevice, isCordedLegacy, legacyModels, openLegacy, registerName } from "../index.js";
import { bytes, hexOf, openScripted } from "../testing/scripted.js";
import { SENSORS } from "./sensors.js";

const acknowledge = (sequence) => `10 00 50 01 ${hexOf([sequence])}`;

/** A corded device. `reads` maps "sub-id register parameters" to a reply's parameters; every write succeeds. */
async function open(productId, reads = {}, onPacket = acknowledge) {
  const rig = await openScripted(
    (request) => {
      const [, , subId = 0, address = 0] = bytes(request);
      const header = hexOf([subId, address]);
      if (subId === 0) return `10 00 8f ${header} 01`;
      if (subId >= 0x90) return onPacket(address);
      if (subId % 2 === 0) return `10 00 ${header}`;
      const reply = reads[request.slice(6)];
      return reply === undefined ? `10 00 8f ${header} 02` : `${subId === 0x83 ? 11 : 10} 00 ${header} ${reply}`;
    },
    { productId },
  );
  const device = new HidppDevice(rig.channel, 0);
  const legacy = await openLegacy(device);
  const writes = () => rig.node.sent.splice(0).filter((request) => /^.. 00 (80|82|9.)/.test(request));
  return { ...rig, device, legacy, writes };
}

test("registers have names", () => {
  expect([0x07, 0x51, 0xb5, 0x42].map(registerName)).toEqual([
    "Battery status",
    "LED status",
    "Receiver information",
    undefined,
  ]);
});

test("no product id is in two rows, and only cables count as corded", () => {
  const ids = legacyModels.flatMap(({ usbIds = [], wirelessIds = [] }) => [...usbIds, ...wirelessIds]);
  expect(new Set(ids).size).toBe(ids.length);
  expect([0xc06b, 0x1023, 0xc52b].map(isCordedLegacy)).toEqual([true, false, false]);
});

test("an unlisted model gets no register whose meaning would be a guess", async () => {
  const { legacy } = await open(0xc0ff);
  expect([legacy.model, legacy.resolution, legacy.memory, legacy.fnSwap]).toEqual(Array(4).fill(undefined));
});

describe("sensors", () => {
  test.each([
    ["s6006", 1600, 0x82],
    ["s6090", 200, 0x81],
    ["s6090", 3200, 0x90],
    ["s9500", 800, 0x22],
    ["s9808", 8200, 0xa4],
    ["darkfield", 900, 0x89],
  ])("%s writes %i dpi as %i", (name, dpi, code) => {
    expect([SENSORS[name].encode(dpi), SENSORS[name].decode(code)]).toEqual([code, dpi]);
  });

  test("every listed value reads back, and none outside is taken", () => {
    for (const { values, encode, decode } of Object.values(SENSORS)) {
      expect(values.map((dpi) => decode(encode(dpi)))).toEqual(values);
      expect(() => encode(values.at(-1) + 1)).toThrow(/must be from/);
    }
    expect(SENSORS.s9500.decode(0xf3)).toBe(5700);
  });
});

test("one axis changes without the other", async () => {
  const { legacy, writes } = await open(0xc068, { "83 63": "22 00 44 00 80 01" });
  expect(await legacy.resolution.get()).toEqual({ x: 800, y: 1600, angleSnapping: false });
  await legacy.resolution.set({ y: 400 });
  await legacy.resolution.set({ angleSnapping: true });
  expect(writes()).toEqual(["11 00 82 63 22 00 11", "11 00 82 63 22 00 44 00 00 02"]);
});

test("rate, lift threshold, LEDs and colour", async () => {
  const { legacy, writes } = await open(0xc066, {
    "81 64": "03",
    "81 61": "30 10 10",
    "81 51": "12 39",
    "81 54": "a5",
  });
  expect(await legacy.reportRate.getHz("wired")).toBe(333);
  expect(await legacy.surface.get()).toEqual({ reflectivity: 0x30, liftThreshold: 0 });
  expect(await legacy.leds.getModes()).toEqual(["on", "off", 9, "blink", undefined, undefined]);
  expect((await legacy.leds.getBrightness()).slice(0, 3)).toEqual([50, 100, undefined]);
  await legacy.reportRate.setHz(125);
  await legacy.surface.setLiftThreshold(-3);
  await legacy.leds.setMode(3, "on");
  await legacy.leds.setBrightness(0, 70);
  await legacy.leds.setColor(0x123456);
  expect(writes()).toEqual([
    "10 00 80 64 08",
    "10 00 80 61 30 0d 10",
    "10 00 80 51 00 20",
    "10 00 80 54 07",
    "10 00 80 57 12 34 56",
  ]);
});

test("a keyboard's switches leave the other bits alone", async () => {
  const { legacy, writes } = await open(0x2010, { "81 09": "00", "81 17": "3c 00 01", "81 01": "04" });
  await legacy.fnSwap.set(true);
  await legacy.illumination.set(false);
  await legacy.illumination.set(true);
  await legacy.features.set({ noHandDetection: true });
  expect(writes()).toEqual(["10 00 80 09 00 01", "10 00 80 17 3c 00 02", "10 00 80 01 04 00 30"]);
});

test("battery notices are turned on, and decoded", async () => {
  const { legacy, writes, node, clock } = await open(0x1017, { "81": "03" });
  const readings = [];
  await legacy.watchBattery((reading) => readings.push(reading));
  expect(writes()).toEqual(["10 00 80 00 13"]);
  for (const notice of ["10 00 0d 40 64 50", "10 00 07 03", "10 02 07 01"]) node.emit(notice);
  await clock.settle();
  expect(readings).toEqual([
    { percent: 64, accuracy: "exact", status: "charging" },
    { percent: 20, accuracy: "estimated", status: "discharging" },
  ]);
});

test("firmware comes with the bootloader", async () => {
  const { device } = await open(0x1017, { "81 f1 01": "01 16 01", "81 f1 02": "02 00 40", "81 f1 04": "04 02 10" });
  expect(await device.registers.listFirmware()).toEqual([
    { kind: "firmware", version: "16.01.B0040" },
    { kind: "bootloader", version: "02.10" },
  ]);
});

describe("memory", () => {
  test("offsets go out in words, and any stretch of a page reads right", async () => {
    const page = Uint8Array.from({ length: 512 }, (_, at) => (at * 7 + (at >> 8)) & 0xff);
    const reads = {};
    for (let word = 0; word <= 248; word++) {
      reads[`83 a2 02${word ? ` ${hexOf([word])}` : ""}`] = hexOf(page.slice(2 * word, 2 * word + 16));
    }
    const { legacy } = await open(0xc068, reads);
    await fc.assert(
      fc.asyncProperty(fc.nat(255), fc.nat(60), async (word, wanted) => {
        const length = Math.min(wanted, 512 - 2 * word);
        expect(await legacy.memory.read(2, 2 * word, length)).toEqual(page.slice(2 * word, 2 * word + length));
      }),
    );
    await expect(legacy.memory.read(2, 3, 4)).rejects.toThrow("The offset must be even, not 3");
  });

  test("the first packet has a header of nine bytes", async () => {
    const { legacy, writes } = await open(0xc068);
    await legacy.memory.writeRam(6, Uint8Array.from(bytes("a1 a2 a3 a4 a5 a6 a7 a8")));
    expect(writes()).toEqual([
      "10 00 80 a1 01",
      "11 00 92 00 01 00 03 00 00 00 08 00 00 a1 a2 a3 a4 a5 a6 a7",
      "11 00 93 01 a8",
    ]);
  });

  test("a page is erased, then copied from RAM in halves, under the factory profile", async () => {
    const { legacy, writes } = await open(0xc068, { "81 0f": "00 01" });
    await legacy.memory.writePage(3, new Uint8Array(512));
    expect(writes().filter((request) => !/^.. 00 (9|80 a1)/.test(request))).toEqual([
      "10 00 80 0f ff",
      "11 00 82 a0 02 00 00 00 00 00 03",
      "11 00 82 a0 03 00 00 00 00 00 03 00 00 00 01",
      "11 00 82 a0 03 00 00 00 00 00 03 80 00 00 01",
      "10 00 80 0f 00 01",
    ]);
  });

  test.each([
    ["a refusal", () => "10 00 50 05", "refused"],
    ["an error reply", (sequence) => `10 00 8f 92 ${hexOf([sequence])} 01`, "refused"],
    ["the wrong number", (sequence) => acknowledge(sequence + 1), "timeout"],
  ])("%s in answer to a packet stops the write before the erase", async (_, onPacket, code) => {
    const { legacy, writes, clock } = await open(0xc068, { "81 0f": "ff" }, onPacket);
    await expect(clock.run(legacy.memory.writePage(3, new Uint8Array(512)))).rejects.toMatchObject({ code });
    expect(writes().join()).not.toContain("82 a0");
  });
});
