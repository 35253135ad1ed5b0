import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { fnInversionWithDefault } from "./fn-inversion-with-default.js";

test("has the default in its second byte", async () => {
  const { api } = await openFeature(fnInversionWithDefault, { 0: "00 01" });
  expect([await api.get(), await api.getDefault()]).toEqual([false, true]);
});
