import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SENSORS } from "../../hidpp10/sensors.js";
import { bytes, hexOf } from "../../testing/scripted.js";
import { blankSector, withChecksum } from "../checksum.js";
import { encodeTemporary } from "./encode.js";
import { LEGACY_FORMATS } from "./formats.js";
import { legacyLayout } from "./layout.js";
import { FLASH_PAGES } from "./stored.js";

const BUTTONS = "81 01 00  82 05 4c  84 02 23  83 40 02  83 04 01  07 02 00  8f 00 00  83 01 00  81 00 01  12 27 00";
const CASES = {
  g9: { sensor: "s6090", page: `10 20 30 00  84 21 11  90 12 12 ${"00 ".repeat(9)} 81 21 a2 02 ${BUTTONS} 8f 00 00` },
  g500: {
    sensor: "s9500",
    page: `10 20 30 80  00 22 00 22 21 11  00 f3 00 44 12 12 ${"00 ".repeat(18)} 02 01 0d 10 02 ${BUTTONS} ${"8f 00 00 ".repeat(3)}`,
  },
  g700: {
    sensor: "s9808",
    page: `10 10 21 11  a4 20 12 12 ${"00 ".repeat(12)} 01 80 01 10 02 01 2c 02 58 c8 ff bc 00 09 31 ${BUTTONS} ${"8f 00 00 ".repeat(3)}`,
  },
};
const NAME = `4c 47 53 30 32 50 00 e9 00 ${"00 ".repeat(42)} 4d 00`;

function pageOf(text) {
  const page = blankSector(512);
  page.set(bytes(text));
  return withChecksum(page);
}

function rig(
  name,
  pages = { 1: "02 00 01 ff ff 4c 47 53", 2: `${CASES[name].page} ${NAME}`, 7: "aa aa aa aa 20 04 21 04 ff" },
) {
  const target = { format: LEGACY_FORMATS[name], sensor: SENSORS[CASES[name].sensor], firstPage: 2 };
  const layout = legacyLayout(target);
  const image = new Map(FLASH_PAGES.map((page) => [page, pages[page] ? pageOf(pages[page]) : blankSector(512)]));
  const write = (profiles) =>
    layout.encode(profiles, image).map(({ sector, bytes }) => {
      image.set(sector, bytes);
      return sector;
    });
  return { target, layout, image, write, read: () => layout.decode(image).profiles };
}

const typing = (count, key = 4) => ({
  type: "macro",
  steps: Array.from({ length: count }, (_, at) => ({ op: at % 2 ? "keyUp" : "keyDown", modifiers: 0, key })),
});
const [first, second] = [{ leds: [false, true, false, false] }, { leds: [true, false, true, false] }];

test.each([
  [
    "g9",
    {
      color: 0x102030,
      dpi: [
        { x: 800, ...first },
        { x: 3200, ...second },
      ],
      extra: { defaultDpiBit7: true },
    },
  ],
  [
    "g500",
    {
      angleSnapping: true,
      dpi: [
        { x: 800, y: 800 },
        { x: 5700, y: 1600 },
      ],
      extra: { liftThreshold: -3 },
    },
  ],
  [
    "g700",
    {
      angleSnapping: false,
      dpi: [
        { x: 800, y: 800 },
        { x: 8200, y: 1600 },
      ],
      extra: { powerMode: 200 },
    },
  ],
])("%s decodes", (name, expected) => {
  const [profile] = rig(name).read();
  expect(profile).toMatchObject({
    name: "Pé",
    defaultStage: 2,
    reportRateHz: 500,
    leds: [true, false, false, false],
    ...expected,
  });
  expect(profile.buttons.slice(0, 10)).toEqual([
    { type: "mouse", buttons: 1 },
    { type: "key", modifiers: 5, key: 0x4c },
    { type: "consumer", usage: 0x223 },
    { type: "special", action: "selectProfile", profile: 3 },
    { type: "raw", bytes: [0x83, 4, 1] },
    typing(2),
    { type: "disabled" },
    { type: "special", action: "tiltLeft" },
    { type: "mouse", buttons: 0x100 },
    { type: "raw", bytes: [0x12, 0x27, 0] },
  ]);
});

describe.each(Object.keys(CASES))("%s", (name) => {
  test("whatever memory holds decodes, and writing that back writes nothing", () => {
    const noise = fc.uint8Array({ minLength: 512, maxLength: 512 });
    fc.assert(
      fc.property(
        fc.array(fc.nat(4), { maxLength: 20 }),
        noise,
        noise,
        fc.boolean(),
        (directory, two, three, sealed) => {
          const { image, read, write } = rig(name, sealed ? { 1: hexOf(directory) || "ff" } : {});
          image.set(2, withChecksum(two)).set(3, three).set(4, undefined);
          expect(write(read())).toEqual([]);
        },
      ),
      { numRuns: 20 },
    );
  });

  test("a changed value changes its own bytes, and the checksum", () => {
    const { image, read, write, target } = rig(name);
    const before = image.get(2);
    expect(write([{ ...read()[0], reportRateHz: 125 }])).toEqual([2]);
    const differing = [...before.keys()].filter((at) => before[at] !== image.get(2)[at] && at < 510);
    expect(differing).toEqual([target.format.reportRate]);
  });

  test("blank memory takes five profiles, the directory last", () => {
    const { read, write, layout, image } = rig(name, {});
    expect(layout.decode(image)).toEqual({ profiles: [], warnings: [expect.stringContaining("blank or damaged")] });
    const profiles = [1, 2, 3, 4, 5].map((number) => ({
      name: `P${number}`,
      dpi: [{ x: 400 * number }],
      buttons: [typing(2 * number)],
    }));
    expect(write(profiles)).toEqual([7, 2, 3, 4, 5, 6, 1]);
    expect(
      read().map(({ name, dpi, buttons }) => ({ name, dpi: [{ x: dpi[0].x }], buttons: buttons.slice(0, 1) })),
    ).toEqual(profiles);
    expect(hexOf(image.get(1).subarray(0, 16))).toBe("02 00 01 03 00 03 04 00 07 05 00 06 06 00 04 ff");
    expect(write(profiles)).toEqual([]);
  });
});

test("angle snapping is 2 for on and 1 for off, and fewer stages take the default along", () => {
  const { image, write } = rig("g500");
  write([{ angleSnapping: false, dpi: [{ x: 400 }] }]);
  expect(hexOf(image.get(2).subarray(4, 36))).toBe(`00 11 00 11 21 11 ${"00 ".repeat(24)}01 00`);
});

test("a new macro leaves the pages of stored ones alone, and is not written twice", () => {
  const { read, write } = rig("g500");
  const copy = { type: "macro", steps: ["keyDown", "keyUp"].map((op) => ({ op, modifiers: 1, key: 6 })) };
  expect(write([{ buttons: [copy] }])).toEqual([8, 2]);
  expect(read()[0].buttons[5]).toEqual(typing(2));
  expect(write([{ buttons: [copy] }])).toEqual([]);
});

test("macros are packed anew when the free pages run out, and refused when nothing helps", () => {
  const { read, write } = rig("g700");
  const wanted = Array.from({ length: 13 }, (_, at) => typing(20, 4 + at));
  for (let count = 1; count <= 13; count++) write([{ buttons: wanted.slice(0, count) }]);
  write([{}, { buttons: [typing(2000)] }]);
  expect(read().map(({ buttons }) => buttons)).toEqual([wanted, [typing(2000), ...wanted.slice(1)]]);
  expect(() => write([{ buttons: [typing(2000, 9)] }])).toThrow(/do not fit in the 6630 bytes/);
});

test("the power-on page takes neither macros nor a further profile, even when it is not listed", () => {
  const { write } = rig("g500", { 1: "05 00 01", 5: CASES.g500.page });
  const sectors = write([{ buttons: [typing(2700)] }, {}]);
  expect([sectors.length, sectors.includes(2)]).toEqual([14, false]);
  expect(() => write([{ buttons: [typing(3100)] }])).toThrow(/do not fit/);
});

test("only the last profiles can be disabled", () => {
  const { read, write } = rig("g9");
  write([{}, {}, {}]);
  expect(() => write([{}, { enabled: false }])).toThrow("Profile 2 can only be disabled together with all after it");
  expect(() => write([{ enabled: false }])).toThrow("Profile 1 cannot be disabled");
  expect([write([{}, {}, { enabled: false }]), read().length]).toEqual([[1], 2]);
});

test("a name does not overwrite what follows a profile", () => {
  const { write } = rig("g500", { 1: "02 00 01", 2: `${CASES.g500.page} 20 04` });
  expect(() => write([{ name: "Work" }])).toThrow(/no room for the name/);
});

test("a temporary profile has its macros behind it in RAM", () => {
  const { target, image } = rig("g500");
  const ram = encodeTemporary(target, { buttons: [typing(2, 5)] }, image);
  expect([hexOf(ram.subarray(39, 45)), hexOf(ram.subarray(78, 83))]).toEqual(["00 27 00 82 05 4c", "20 05 21 05 ff"]);
  expect(() => encodeTemporary(target, { buttons: [typing(200)] }, image)).toThrow(/room for 322 bytes/);
});
