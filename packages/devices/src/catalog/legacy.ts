import type { SettingValue } from "../setting.js";
import type { CatalogPart } from "./entry.js";

/** config.yaml has the register's code, 0x81 to 0x8F, and `solaar config` its label, 100 to 1500. */
function oldDpi(theirs: SettingValue): number | undefined {
  const number = Number(theirs);
  if (number >= 0x81 && number <= 0x8f) return (number - 0x80) * 100;
  return number >= 100 && number % 100 === 0 ? number : undefined;
}

export const legacyCatalog: CatalogPart = {
  entries: [
    {
      name: "dpi.buttons",
      type: "boolean",
      description: "The + and - buttons change the resolution (on) or act as buttons (off)",
    },
    {
      name: "wheel.sideScroll",
      type: "boolean",
      description: "Tilting the wheel scrolls sideways (on) or acts as buttons (off)",
    },
    { name: "backlight.handDetection", type: "boolean", description: "The keys light up when hands come near" },
    {
      name: "indicators.*.mode",
      type: "string",
      description: "What an indicator lamp does",
      choices: ["off", "on", "blink"],
    },
    { name: "indicators.color", type: "string", description: "Colour of the indicator lamps", format: "color" },
  ],
  solaar: [
    { name: "smooth-scroll", ours: "wheel.hires" },
    { name: "side-scroll", ours: "wheel.sideScroll" },
    { name: "hand-detection", ours: "backlight.handDetection" },
    { name: "dpi-old", ours: "dpi", value: oldDpi },
  ],
};
