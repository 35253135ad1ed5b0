import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { remainingPairings } from "./remaining-pairings.js";

test("reads the count", async () => {
  const { api, calls } = await openFeature(remainingPairings, { 0: "75" });
  expect([await api.get(), calls]).toEqual([117, ["0"]]);
});
