import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { forceSensingButton } from "./force-sensing-button.js";

test("sets a force only within the limits of a button that allows it", async () => {
  const replies = { 0: "02", 1: "0000 15a3 1e19 121a", "1 01": "0001 15a3 1e19 121a", "2 01": "13 88", "3 *": "" };
  const { api, calls } = await openFeature(forceSensingButton, replies);
  expect([await api.getCount(), await api.getThreshold(1)]).toEqual([2, 5000]);
  expect(await api.getInfo(1)).toEqual({ adjustable: true, default: 5539, min: 4634, max: 7705 });
  await expect(api.setThreshold(0, 5539)).rejects.toMatchObject({ code: "unsupported" });
  await expect(api.setThreshold(1, 4633)).rejects.toMatchObject({ code: "invalid-argument" });
  await api.setThreshold(1, 5539);
  expect(calls.filter((call) => call.startsWith("3"))).toEqual(["3 01 15 a3"]);
});
