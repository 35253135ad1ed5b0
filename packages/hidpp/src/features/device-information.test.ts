import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { deviceInformation } from "./device-information.js";

test("reads the unit id and each firmware", async () => {
  const replies = { 0: "02 19 8e 3e b8", 1: "00 4d 50 4d 19 01 00 15", "1 01": "02 48" };
  const { api } = await openFeature(deviceInformation, replies);
  expect(await api.getUnitId()).toBe("198E3EB8");
  expect(await api.getFirmware()).toEqual([
    { kind: "firmware", version: "MPM 19.01.B0015" },
    { kind: "hardware", version: "72" },
  ]);
});

test("a zero unit id is no id", async () => {
  expect(await (await openFeature(deviceInformation, { 0: "01" })).api.getUnitId()).toBeUndefined();
});

test("gives each transport its product id, and reads a serial number where there is one", async () => {
  const replies = { 0: "01 43 da f0 41 00 06 b3 50 40 66 00 00 02 01", 2: "32 32 31 30 4c 5a 30 41 42 43 44 38" };
  const { api } = await openFeature(deviceInformation, replies);
  const productIds = { bluetoothLe: 0xb350, wireless: 0x4066 };
  expect(await api.getModel()).toEqual({ modelId: "B35040660000", variant: 2, productIds });
  expect(await api.getSerialNumber()).toBe("2210LZ0ABCD8");
});

test("an old device has no model id, and is not asked for a serial number", async () => {
  const { api, calls } = await openFeature(deviceInformation, { 0: "01" });
  expect([await api.getModel(), await api.getSerialNumber(), calls]).toEqual([undefined, undefined, ["0"]]);
});
