import { expect, test } from "vitest";
import { builtInModel } from "../../index.js";
import { bench, wire } from "../../testing/bench.js";

async function converse(spec, featureId, rows) {
  const rig = await bench(spec);
  for (const [fn, params, reply] of rows) {
    const expected = reply.startsWith("error") ? reply : wire(reply);
    expect([fn, params, await rig.call(featureId, fn, params)]).toEqual([fn, params, expected]);
  }
  return rig;
}

test("a G502 describes its zones, does not tell their effects, and loses them with its power", async () => {
  const { device, play } = await converse("g502", 0x8070, [
    [0, "", "02 0001 0002"],
    [1, "01", "01 0002 04"],
    [1, "02", "error 2"],
    [2, "01 03", "01 03 000a c001 1e0b"],
    [3, "01 04", "error 2"],
    [3, "01 01 ff0000", "01 01 ff0000"],
    [12, "01", "01 ff0000"],
    [14, "01", "error 7"],
    [8, "01", ""],
    [7, "", "01"],
  ]);
  expect(device.state.storedLighting.writes).toBe(0);
  await play("power-cycle");
  expect([device.state.lighting.control, device.state.lighting.zones[1].params[0]]).toEqual([0, 0]);
});

test("a headset tells its effects, and may lack software control", async () => {
  await converse({ ...builtInModel("g935"), lighting: { control: "none" } }, 0x8070, [
    [3, "01 02 102030 07d0 00 32", "01 02 102030 07d0 00 32"],
    [14, "01", "01 02 102030 07d0 00 32"],
    [7, "", "error 7"],
  ]);
});

test("single-colour LEDs obey only under software control, and in modes that they have", async () => {
  await converse("g502", 0x1300, [
    [0, "", "02"],
    [1, "00", "00 02 03 000f 07"],
    [5, "00 0002 ffff", "error 5"],
    [3, "01", ""],
    [5, "00 0080", "error 2"],
    [5, "00 0002 ffff", "00 0002 ffff"],
    [4, "00", "00 0002 ffff"],
    [7, "01 02", "01 02"],
    [6, "01", "01 02"],
  ]);
});

test("0x8071 wants software control for effects and for power modes", async () => {
  const { device } = await converse("g903", 0x8071, [
    [0, "ff ff", "ff 00 02 0001 0004"],
    [0, "01 ff", "01 00 0002 04"],
    [1, "00 01 ff0000 00000000000000 01", "error 5"],
    [5, "01 01 04", "01 01 04"],
    [1, "00 01 ff0000 00000000000000 01", "00 01 ff0000 00000000000000 01"],
    [8, "01 03", "error 5"],
    [7, "", "00 0000 003c 012c"],
    [3, "00 0040", "error 2"],
    [14, "", "error 7"],
  ]);
  expect(device.state.lighting.zones[0].params.slice(0, 3)).toEqual([255, 0, 0]);
});

test("keys change at the end of a frame", async () => {
  const { device, call } = await converse("g915", 0x8081, [
    [0, "00 01", "00 01 0000000000 7a 0000 f001 0000 04"],
    [5, "01 03 0000ff", ""],
    [6, "00ff00 02", ""],
    [2, "04 000001 000002", ""],
  ]);
  expect(device.state.lighting.keys[1]).toBe(0xffffff);
  await call(0x8081, 7);
  expect(device.state.lighting.keys).toMatchObject({ 1: 0xff, 2: 0xff00, 3: 0xff, 4: 1, 5: 2, 9: 0xffffff });
  await converse("g512", 0x8080, [
    [4, "0001 0000ff", ""],
    [3, "0001 0001 05 ff0000", ""],
    [5, "", ""],
    [2, "0001 0000", "0001 0000 040000ff 05ff0000 060000ff"],
    [1, "0004", "error 2"],
  ]);
});

test("brightness keeps to its range, and survives a loss of power", async () => {
  const { call, play } = await converse("g915", 0x8040, [
    [2, "0065", "error 2"],
    [2, "0028", "0028"],
  ]);
  await play("power-cycle");
  expect(await call(0x8040, 1)).toBe("0028");
});
