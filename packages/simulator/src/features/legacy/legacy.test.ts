import { expect, test } from "vitest";
import { builtInModel } from "../../index.js";
import { bench, wire } from "../../testing/bench.js";

async function talk(spec, ...exchanges) {
  const rig = await bench(spec);
  for (const [request, reply] of exchanges)
    expect(await rig.send(request), request).toEqual(reply ? [wire(reply)] : []);
  return rig;
}

test("a G500 answers as one was recorded to", () =>
  talk(
    "g500",
    ["10 00 83 63", "11 00 83 63 22 00 22 00 80 01"],
    ["11 00 82 63 f3 00 f3 00", "10 00 82 63"],
    ["10 00 83 63", "11 00 83 63 f3 00 f3 00 80 01"],
    ["10 00 81 63", "10 00 8f 81 63 02"],
    ["10 00 80 01 42", "10 00 80 01"],
    ["10 00 81 01", "10 00 81 01 40"],
    ["10 00 83 a2 02 27", "11 00 83 a2 4c 47 53 30 32 50 00 72 00 6f 00 66 00 69 00 6c"],
  ));

test("a Performance MX answers as one was recorded to", () =>
  talk(
    "performance-mx",
    ["10 01 81 01", "10 01 81 01 02"],
    ["10 01 81 51", "10 01 81 51 11 11"],
    ["10 01 81 63", "10 01 81 63 89"],
    ["10 01 81 f1", "10 01 8f 81 f1 03"],
    ["10 01 80 63 90", "10 01 8f 80 63 03"],
  ));

test("flash only loses bits until it is erased, and outlives the power, unlike RAM", async () => {
  const write = (sequence, page, byte) => [
    `11 00 92 ${sequence} 01 ${page} 00 00 00 00 01 00 00 ${byte}`,
    `10 00 50 01 ${sequence}`,
  ];
  const { device, send } = await talk(
    "g500",
    write("00", "09", "f0"),
    write("01", "09", "3c"),
    write("02", "00", "55"),
  );
  expect([device.state.legacyFlash[8].slice(0, 4), device.state.legacy.ram.slice(0, 2)]).toEqual(["30FF", "55"]);
  expect(await send(write("07", "09", "00")[0])).toEqual([wire("10 00 50 02")]);
  await send("11 00 82 a0 02 00 00 00 00 00 02");
  device.play({ type: "power-cycle" });
  expect([device.state.legacyFlash[8].slice(0, 2), device.state.legacy.ram.slice(0, 2)]).toEqual(["30", "00"]);
  expect(device.state.legacyFlash[1]).toBe("FF".repeat(512));
});

test("with a torn directory, the factory profile is loaded", () =>
  talk(
    "g9",
    ["10 00 80 0f 00 09", "10 00 80 0f"],
    ["10 00 81 0f", "10 00 81 0f 00 04"],
    ["11 00 82 a0 02 00 00 00 00 00 01", "10 00 82 a0"],
    ["10 00 80 0f 00 00", "10 00 80 0f"],
    ["10 00 81 0f", "10 00 81 0f ff"],
  ));

test("an unknown product has the registers that its traits give", () =>
  talk(
    {
      ...builtInModel("k800"),
      productIds: { wireless: 0x20ff },
      legacy: { notifications: 0x100000, features: 0x420000 },
    },
    ["10 01 81 00", "10 01 81 00 10"],
    ["10 01 81 01", "10 01 81 01 42"],
    ["10 01 81 f1 02", "10 01 81 f1 02 00 19"],
    ["10 01 81 f1 04", "10 01 81 f1 04 02 01"],
    ["10 01 81 09", "10 01 8f 81 09 02"],
  ));
