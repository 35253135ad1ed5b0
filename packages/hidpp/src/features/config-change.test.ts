import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { configChange } from "./config-change.js";

test("sets a cookie, and sends 0 only for a reset", async () => {
  const { api, calls } = await openFeature(configChange, { 0: "12 34", "1 *": "" });
  expect(await api.getCookie()).toBe(0x1234);
  await api.setCookie(0xabcd);
  await expect(api.setCookie(0)).rejects.toMatchObject({ code: "invalid-argument" });
  await api.reset();
  expect(calls).toEqual(["0", "1 ab cd", "1"]);
});
