import { expect, test } from "vitest";
import { coreCatalog } from "./core.js";
import { catalogEntry } from "./index.js";
import { pointerCatalog } from "./pointer.js";

const aliases = [...coreCatalog.solaar, ...pointerCatalog.solaar];

test.each([
  ["dpi", undefined, 1600, "dpi", 1600],
  ["dpi_extended", "0", 800, "dpi", 800],
  ["dpi_extended", "Y", "400", "dpi.y", 400],
  ["dpi_extended", "2", 2, "dpi.liftOff", "medium"],
  ["dpi_extended", "LOD", "HIGH", "dpi.liftOff", "high"],
  ["dpi_extended", "2", 0, "dpi.liftOff", undefined],
  ["scroll-ratchet", undefined, 1, "smartshift.on", false],
  ["scroll-ratchet", undefined, "Ratcheted", "smartshift.on", true],
  ["scroll-ratchet", undefined, "constructor", "smartshift.on", undefined],
  ["smart-shift", undefined, 49, "smartshift.threshold", 49],
  ["smart-shift", undefined, "50", "smartshift.threshold", 255],
  ["smart-shift", undefined, "fast", "smartshift.threshold", undefined],
  ["hi-res-scroll", undefined, true, "wheel.hires", true],
  ["report_rate", undefined, 2, "reportRate", 500],
  ["report_rate", undefined, "8MS", "reportRate", 125],
  ["report_rate", undefined, 0, "reportRate", undefined],
  ["report_rate_extended", undefined, 3, "reportRate", 1000],
  ["report_rate_extended", undefined, "125us", "reportRate", 8000],
  ["report_rate_extended", undefined, 7, "reportRate", undefined],
  ["change-host", undefined, 1, "host", 2],
  ["change-host", undefined, "2", "host", 2],
  ["change-host", undefined, "3:laptop", "host", 3],
  ["pointer_speed", undefined, 256, "pointerSpeed", 100],
  ["pointer_speed", undefined, 46, "pointerSpeed", 18],
  ["pointer_speed", undefined, 511, "pointerSpeed", 199],
  ["haptic-level", undefined, 60, "haptics.level", 60],
  ["haptic-level", undefined, "Off", "haptics.level", 0],
  ["haptic-play", undefined, "HAPPY ALERT", "haptics.play", "happyAlert"],
  ["haptic-play", undefined, 27, "haptics.play", "whisperCollision"],
  ["force-sensing", "0", 5000, "forceButton.threshold", 5000],
  ["force-sensing", "1", 5000, "forceButton.1.threshold", 5000],
  ["analog-button-tuning_actuation-0", undefined, 8, "analogButton.left.actuation", 8],
  ["analog-button-tuning_haptics-1", undefined, 12, "analogButton.right.haptics", 3],
  ["superstrike-tuning_rapid-trigger-level-1", undefined, 2, "analogButton.right.rapidTrigger", 2],
])("Solaar's %s (key %s) at %j is %s at %j", (theirs, key, given, name, expected) => {
  const { ours, value = (same) => same } = aliases.find((alias) => alias.name === theirs);
  expect([typeof ours === "string" ? ours : ours(key), value(given, key)]).toEqual([name, expected]);
  expect(catalogEntry(name)).toBeDefined();
});
