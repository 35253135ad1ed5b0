import { choice, color, type SettingsAdapter } from "../adapter.js";
import { shared } from "../shared.js";
import { legacyAdapter } from "./adapter.js";

export const indicatorSettings: SettingsAdapter = legacyAdapter("indicators", ({ leds, model }) => {
  if (!leds || !model?.leds) return [];
  const { names, modes } = model.leds;
  const readModes = shared(leds.getModes);
  const lamps = names.map((name, led) =>
    choice(
      `indicators.${name}.mode`,
      modes,
      async () => String((await readModes())[led] ?? "off"),
      (mode) => leds.setMode(led, mode),
    ),
  );
  return [
    ...lamps,
    model.has?.includes("ledColor") ? color("indicators.color", leds.getColor, leds.setColor) : undefined,
  ];
});
