import { expect, test } from "vitest";
import { solaarLighting } from "./solaar-lighting.js";

test.each([
  ["led_control", undefined, "Solaar", "lighting.control", "host"],
  ["rgb_control", undefined, 0, "lighting.control", "device"],
  ["rgb_sleep_timeout", undefined, "5 Minutes", "lighting.sleepTimeout", 300],
  ["rgb_idle_timeout", undefined, 15, "lighting.idleTimeout", 15],
  [
    "led_zone_2",
    undefined,
    "!LEDEffectSetting {ID: 1, color: 11546720, intensity: 0, period: 100, ramp: 0}",
    "lighting.logo.look",
    "fixed #b03060 ramp=default",
  ],
  [
    "rgb_zone_1",
    undefined,
    '{"ID":10,"color":255,"period":3000,"form":2,"intensity":0}',
    "lighting.primary.look",
    "breathe #0000ff period=3000 waveform=square",
  ],
  ["led_zone_0", undefined, "{ID: 0x0}", "lighting.zone1.look", "off"],
  ["rgb_idle_effect", undefined, "{ID: 128, intensity: 50}", "lighting.primary.idleLook", undefined],
  ["rgb_startup_animation", undefined, "{ID: 2, color1: 1}", "lighting.startupEffect", false],
  ["per-key-lighting", "23", 0xff00, "lighting.key.w", "#00ff00"],
  ["per-key-lighting", "KEYPAD ENTER", "red", "lighting.key.kpenter", "#ff0000"],
  ["per-key-lighting", "Left Windows", -1, "lighting.key.leftmeta", undefined],
  ["per-key-lighting", "KEY 112", "No change", "lighting.key.led112", undefined],
  ["per-key-lighting", "LOGO", "0xff", "lighting.logo.color", "#0000ff"],
])("%s %s %s", (name, key, theirs, ours, value) => {
  const found = solaarLighting.find((setting) => setting.name === name);
  expect([key ? found.ours(key) : found.ours, found.value(theirs, key)]).toEqual([ours, value]);
});
