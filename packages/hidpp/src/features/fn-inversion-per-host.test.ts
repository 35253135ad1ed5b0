import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { changeHost } from "./change-host.js";
import { fnInversionPerHost } from "./fn-inversion-per-host.js";

test("names the current host by its number, as MX Keys S needs", async () => {
  const replies = { "0 02": "02 00 01 01", "1 *": "" };
  const { api, calls, heard } = await openFeature(fnInversionPerHost, replies, { [changeHost.id]: { 0: "03 02" } });
  expect([await api.get(), await api.getDefault(), await api.hasFnLock()]).toEqual([false, true, true]);
  await api.set(true);
  await api.set(true, 1);
  expect(calls.slice(3)).toEqual(["1 02 01", "1 01 01"]);
  expect(await heard(api.onChange, 0, "02 01 00 01")).toEqual([true]);
});

test("says 0xFF to a keyboard that does not tell its host", async () => {
  expect(await (await openFeature(fnInversionPerHost, { "0 ff": "ff 01" })).api.get()).toBe(true);
});
