import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { smartShiftEnhanced } from "./smartshift-enhanced.js";

test("uses functions 1 and 2, and has a torque", async () => {
  const { api, calls } = await openFeature(smartShiftEnhanced, { 0: "01", 1: "01 0a 4b", "2 *": "" });
  expect([await api.hasTorque(), await api.get()]).toEqual([true, { ratchet: false, threshold: 10, torque: 75 }]);
  await api.set({ ratchet: true, torque: 50 });
  expect(calls.at(-1)).toBe("2 02 00 32");
});

test("a torque goes with the mode that the wheel has, even one set a moment before", async () => {
  const replies = { 1: "02 0a 4b", "2 *": ([mode]) => Object.assign(replies, { 1: `0${mode} 0a 4b` })[1] };
  const { api, calls } = await openFeature(smartShiftEnhanced, replies);
  await Promise.all([api.set({ ratchet: false }), api.set({ torque: 50 })]);
  expect(calls).toEqual(["2 01", "1", "2 01 00 32"]);
});
