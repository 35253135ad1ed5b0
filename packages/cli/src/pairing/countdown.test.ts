import { VirtualClock } from "@hidkit/hid-transport/mock";
import { expect, test } from "vitest";
import { startCountdown } from "./countdown.js";

test.each([
  [true, ["\r\x1b[K3 s left; Ctrl-C cancels ", "\r\x1b[K2 s left; Ctrl-C cancels ", "\r\x1b[K"]],
  [false, ["Waiting up to 3 s.\n"]],
])("a countdown where isTTY is %s", async (isTTY, expected) => {
  const [clock, written] = [new VirtualClock(), []];
  const end = startCountdown(3, clock, { isTTY, write: (text) => written.push(text) });
  await clock.advance(1500);
  end();
  expect([written, clock.pendingTimers]).toEqual([expected, 0]);
});
