import type { IndividualFeature, LegacyAbility, LegacyDevice, RegisterSwitch } from "@hidkit/hidpp";
import { type SettingSpec, type SettingsAdapter, toggle } from "../adapter.js";
import { legacyAdapter, sharedBy } from "./adapter.js";

const readFeatures = sharedBy((legacy: LegacyDevice) => legacy.features.get());

/** A bit of register 0x01, where the model has it. */
export function featureToggle(
  legacy: LegacyDevice,
  name: string,
  ability: LegacyAbility & (IndividualFeature | "handDetection"),
): SettingSpec | undefined {
  if (!legacy.model?.has?.includes(ability)) return undefined;
  const flag = ability === "handDetection" ? "noHandDetection" : ability;
  const whenOn = flag === ability;
  return toggle(
    name,
    async () => (await readFeatures(legacy))[flag] === whenOn,
    (on) => legacy.features.set({ [flag]: on === whenOn }),
  );
}

const registerToggle = (name: string, part: RegisterSwitch | undefined) => part && toggle(name, part.get, part.set);

export const switchSettings: readonly SettingsAdapter[] = [
  legacyAdapter("wheel", (legacy) => [
    featureToggle(legacy, "wheel.hires", "smoothScroll"),
    featureToggle(legacy, "wheel.sideScroll", "sideScroll"),
  ]),
  legacyAdapter("fnSwap", ({ fnSwap }) => [registerToggle("fnSwap", fnSwap)]),
  legacyAdapter("backlight", (legacy) => [
    registerToggle("backlight.on", legacy.illumination),
    featureToggle(legacy, "backlight.handDetection", "handDetection"),
  ]),
];
