import { expect, test } from "vitest";
import { createSimulation } from "../../index.js";
import { bench } from "../../testing/bench.js";
import { isSound } from "./flash.js";

test("the checksum is CRC-16/CCITT-FALSE", () => {
  expect(isSound([...new TextEncoder().encode("123456789"), 0x29, 0xb1])).toBe(true);
});

test("a read past the end is refused, as is one of the G305's unwritten flash", async () => {
  const { call } = await bench("g305");
  expect(await call(0x8100, 5, "0101 0000")).toBe("010100900120034006800c0019ffffff");
  expect(await call(0x8100, 5, "0101 00ef")).toHaveLength(32);
  expect([await call(0x8100, 5, "0101 00f0"), await call(0x8100, 5, "0000 0000")]).toEqual(["error 2", "error 2"]);
});

test("a cut tears the sector, for good, and the factory profile takes over", async () => {
  const { call, play, simulation } = await bench("g502-lightspeed");
  await call(0x8100, 6, "0001 0000 00ff");
  await call(0x8100, 7, "11".repeat(16));
  await play("power-cycle");
  await call(0x8100, 1, "01");
  expect([await call(0x8100, 4), await call(0x8100, 3, "0001")]).toEqual(["0101", "error 2"]);
  const [again] = createSimulation(["g502-lightspeed"], { state: simulation.save() }).devices;
  expect(again.state.profileFlash[1]).toBe("11".repeat(16) + "ff".repeat(239));
});

test("0x8101 pages out what it has loaded", async () => {
  const { call } = await bench("g515");
  await call(0x8101, 8, "01 00 0004");
  expect(await call(0x8101, 12, "0001")).toBe(`010100${"ff".repeat(13)}`);
});
