import { expect, test } from "vitest";
import { readConfig } from "../index.js";

function read(scheme) {
  const { config, diagnostics } = readConfig(JSON.stringify({ version: 1, schemes: [scheme] }), { file: "c" });
  return { scheme: config?.schemes[0], messages: diagnostics.map(({ message }) => message) };
}

test("Solaar's names and values become ours, in settings and in actions", () => {
  const settings = { "smart-shift": 50, report_rate: 250, backlight: "Manual", "Lighting.logo.Color": "red" };
  const buttons = { back: { cycle: "report_rate", values: [1, 8] }, forward: { sequence: [{ toggle: "fn-swap" }] } };
  expect(read({ settings, buttons })).toEqual({
    messages: [],
    scheme: {
      settings: {
        "smartshift.threshold": 255,
        reportRate: 250,
        "backlight.on": true,
        "backlight.mode": "manual",
        "lighting.logo.color": "red",
      },
      buttons: { back: { cycle: "reportRate", values: [1000, 125] }, forward: { sequence: [{ toggle: "fnSwap" }] } },
    },
  });
});

test.each([
  [{ settings: { "lighting.logo.color": "reddish" } }, "expected a colour"],
  [{ settings: { "onboard.mode": "auto" } }, "expected one of onboard, host"],
  [{ settings: { "haptics.play": "knock" } }, "cannot be kept"],
  [{ if: { app: "gimp" }, settings: { platform: "linux" } }, "whose memory wears"],
])("%j is reported", (scheme, message) => {
  expect(read(scheme).messages).toEqual([expect.stringContaining(message)]);
});
