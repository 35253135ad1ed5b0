import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { fnInversion } from "./fn-inversion.js";

test("is one byte", async () => {
  const { api, calls } = await openFeature(fnInversion, { 0: "01", "1 *": "" });
  for (const on of [true, false]) await api.set(on);
  expect([await api.get(), calls]).toEqual([true, ["1 01", "1", "0"]]);
});
