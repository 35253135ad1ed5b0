import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { mrKey } from "./mr-key.js";

test("lights and hears the key", async () => {
  const { api, calls, heard } = await openFeature(mrKey, { "0 *": "" });
  await api.setLight(true);
  expect(calls).toEqual(["0 01"]);
  expect([await heard(api.onChange, 0, "01"), await heard(api.onChange, 0, "00")]).toEqual([[true], [false]]);
});
