import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { lockKeys } from "./lock-keys.js";

test("names the locks of a reply and of an event", async () => {
  const { api, heard } = await openFeature(lockKeys, { 0: "05" });
  expect([await api.get(), ...(await heard(api.onChange, 0, "02"))]).toEqual([["numLock", "scrollLock"], ["capsLock"]]);
});
