import type { SettingValue } from "../setting.js";
import type { CatalogPart } from "./entry.js";

/** Solaar stores a sector, with 0x100 added for a factory profile. Older releases had only on and off. */
function profileFromSolaar(theirs: SettingValue): number | undefined {
  const word = String(theirs).trim().toLowerCase();
  if (/^(false|off|no|disabled?)$/.test(word)) return 0;
  if (/^(true|on|yes|enabled?)$/.test(word)) return 1;
  const digits = /^(?:(?:read-only )?profile )?(\d+)$/.exec(word)?.[1];
  return digits === undefined ? undefined : Number(digits) & 0xff;
}

export const profilesCatalog: CatalogPart = {
  entries: [
    {
      name: "onboard.mode",
      type: "string",
      description: "Who decides DPI, report rate and buttons: a profile stored on the device, or the computer",
      choices: ["onboard", "host"],
    },
    {
      name: "onboard.profile",
      type: "number",
      description: "The stored profile in use. Choosing one turns onboard mode on; 0 is none of them",
      min: 0,
      max: 255,
      permanent: true,
    },
    {
      name: "onboard.dpiStage",
      type: "number",
      description: "Which of the stored profile's DPI stages is in use",
      min: 1,
      max: 8,
    },
  ],
  solaar: [{ name: "onboard_profiles", ours: "onboard.profile", value: profileFromSolaar }],
};
