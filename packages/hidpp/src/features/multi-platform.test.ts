import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { multiPlatform } from "./multi-platform.js";

test("reads the example in the specification", async () => {
  const descriptors = {
    1: "00 00 15",
    "1 01": "01 01 20",
    "1 02": "01 02 40 00 00 00 02 04",
    "1 03": "02 03 40 01 02 05",
  };
  const replies = { ...descriptors, 0: "03 00 03 04 04 01 01", "2 02": "02 01 02 02 ff ff", "3 *": "" };
  const { api, calls, heard } = await openFeature(multiPlatform, replies);
  expect(await api.getDescriptors()).toEqual([
    { platform: 0, systems: ["windows", "linux", "android"] },
    { platform: 1, systems: ["macos"] },
    { platform: 1, systems: ["ios"], toVersion: "2.4" },
    { platform: 2, systems: ["ios", "tizen"], fromVersion: "2.5" },
  ]);
  expect([await api.get(), await api.getHost(2)]).toEqual([1, { paired: true, platform: 2, source: "keys" }]);
  await api.set(2);
  await api.set(1, 3);
  await expect(api.set(3)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.slice(-2)).toEqual(["3 ff 02", "3 03 01"]);
  expect(await heard(api.onChange, 0, "01 02 02")).toEqual([2]);
});

test("a platform that software cannot choose is not written", async () => {
  const { api } = await openFeature(multiPlatform, { 0: "01 00 02 02 03 00 ff" });
  expect(await api.get()).toBeUndefined();
  await expect(api.set(0)).rejects.toMatchObject({ code: "unsupported" });
});
