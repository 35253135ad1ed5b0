import { expect, test } from "vitest";
import { runInKernel } from "./rig/kernel.js";

test("the static page changes a mouse's DPI through Chromium's own WebHID", async () => {
  const result = await runInKernel(new URL("webhid/guest.ts", import.meta.url), { timeoutSeconds: 720 });
  expect(result).toEqual({ shown: "800", dpi: 1600 });
}, 780_000);
