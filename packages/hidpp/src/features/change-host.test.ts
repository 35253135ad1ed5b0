import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { changeHost } from "./change-host.js";
import { hostsInfo } from "./hosts-info.js";

const REPLIES = { 0: "03 00", "1 *": null };

test("switches without waiting for a reply, unless it is there already", async () => {
  const { api, calls } = await openFeature(changeHost, REPLIES);
  expect([await api.switchTo(0), await api.switchTo(2)]).toEqual([false, true]);
  expect(calls).toEqual(["0", "0", "1 02"]);
});

test("does not strand the device on an empty or missing slot", async () => {
  const { api, calls } = await openFeature(changeHost, REPLIES, { [hostsInfo.id]: { "1 02": "02 00" } });
  await expect(api.switchTo(2)).rejects.toMatchObject({ code: "unpaired-host" });
  await expect(api.switchTo(3)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls).toEqual(["0", "0"]);
});

test("reads and writes cookies, and says whether the device falls back", async () => {
  const { api, calls } = await openFeature(changeHost, { 0: "03 00 01", 2: "07 00 09 ff", "3 01 2a": "" });
  expect([await api.hasFallback(), await api.getCookies()]).toEqual([true, [7, 0, 9]]);
  await api.setCookie(1, 42);
  await expect(api.setCookie(3, 1)).rejects.toMatchObject({ code: "invalid-argument" });
  await expect(api.setCookie(0, 256)).rejects.toMatchObject({ code: "invalid-argument" });
  expect(calls.filter((call) => call.startsWith("3"))).toEqual(["3 01 2a"]);
});

test("hears where an Easy-Switch key sends the device", async () => {
  const { api, heard } = await openFeature(changeHost);
  expect(await heard(api.onLeaving, 0, "02 01")).toEqual([{ from: 2, to: 1 }]);
});
