import { beforeAll, expect, test } from "vitest";
import { runInKernel } from "./rig/kernel.js";

let results: Record<string, unknown>;
beforeAll(async () => {
  results = await runInKernel(new URL("schemes/guest.ts", import.meta.url));
});

const virtual = (...events) => events.map((event) => `hidkit flat Plain Mouse: ${event}`);

test("with no daemon, libinput sees the mouse itself", () => {
  expect(results.before).toEqual(["Plain Mouse: move 5 -2", "Plain Mouse: scroll -120"]);
});

test("an ordinary user's daemon joins two files, and knows each mouse once", () => {
  expect(results.start).toEqual([
    ["Plain Mouse", [], 2],
    ["Wireless Mouse MX Master 3", ["gesture"], 2],
  ]);
});

test("libinput sees the curve and the reversed wheel, from the virtual device alone", () => {
  expect(results.pointer).toEqual(virtual("move 15 -6", "scroll 120"));
});

test("a button becomes a shortcut", () => {
  expect(results.keys).toEqual(
    virtual("KEY_LEFTCTRL pressed", "KEY_C pressed", "KEY_C released", "KEY_LEFTCTRL released"),
  );
});

test("a diverted button and a grabbed one make one chord", () => {
  expect(results.chord).toEqual(["KEY_G pressed", "KEY_G released"]);
});

test("report 28: a command runs as the user", () => {
  expect(results.command).toBe("65534\n");
});

test("`hidkit focus` switches schemes", () => {
  expect(results.focus).toEqual(virtual("BTN_RIGHT pressed", "BTN_RIGHT released"));
});

test("report 26: after a replug in mid-press no key is down, and the virtual device has the same name", () => {
  expect(results.replug).toEqual({ stuck: 0, after: virtual("move 3 0") });
});

test("`hidkit pause` gives the mouse back", () => {
  expect(results.pause).toEqual(["Plain Mouse: move 1 0"]);
});

test("report 28: another user, even of the same group, cannot open the control socket", () => {
  expect(results.stranger).toEqual({ owner: "", stranger: "EACCES" });
});

test("a second daemon refuses to start", () => {
  expect(results.second).toBe(1);
});

test("after kill -9 the pointer works at once", () => {
  expect(results.killed).toEqual(["Plain Mouse: move 4 0"]);
});
