import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { mKeys } from "./m-keys.js";

test("counts, lights and hears the keys", async () => {
  const { api, calls, heard } = await openFeature(mKeys, { 0: "03", "1 *": "" });
  expect(await api.getCount()).toBe(3);
  await api.setLights([1, 3]);
  await expect(api.setLights([9])).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls).toEqual(["0", "1 05"]);
  expect(await heard(api.onHeld, 0, "02 ff")).toEqual([[2]]);
});
