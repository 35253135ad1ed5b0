import { type LegacyResolution, legacyProfileSwitch } from "@hidkit/hidpp";
import { numeric, range, type SettingsAdapter, toggle } from "../adapter.js";
import { legacyAdapter, sharedBy } from "./adapter.js";
import { featureToggle } from "./switches.js";

const readResolution = sharedBy((resolution: LegacyResolution) => resolution.get());

/** Loading a profile resets the other settings, so it comes first. */
export const pointerSettings: readonly SettingsAdapter[] = [
  legacyAdapter("onboard", async ({ memory, activeProfile }) => {
    if (!memory || !activeProfile) return [];
    const profiles = legacyProfileSwitch(memory, activeProfile);
    const choices = Array.from({ length: (await profiles.count()) + 1 }, (_, profile) => profile);
    const write = (profile: number) =>
      profile === 0 ? activeProfile.load({ type: "factory" }) : profiles.set(profile);
    return [numeric("onboard.profile", { kind: "choice", choices }, async () => (await profiles.get()) ?? 0, write)];
  }),
  legacyAdapter("dpi", (legacy) => {
    const [{ resolution }, sensor] = [legacy, legacy.model?.sensor];
    if (!resolution || !sensor) return [];
    const { values } = sensor;
    const domain = sensor.perAxis
      ? range(Math.min(...values), Math.max(...values), 50)
      : ({ kind: "choice", choices: values } as const);
    const axis = (name: string, key: "x" | "y") =>
      numeric(
        name,
        domain,
        async () => (await readResolution(resolution))[key],
        (dpi) => resolution.set({ [key]: dpi, y: dpi }),
      );
    return [
      axis("dpi", "x"),
      sensor.perAxis ? axis("dpi.y", "y") : undefined,
      featureToggle(legacy, "dpi.buttons", "dpiButtons"),
    ];
  }),
  legacyAdapter("angleSnapping", ({ resolution, model }) => {
    if (!resolution || !model?.sensor?.perAxis) return [];
    const read = async () => (await readResolution(resolution)).angleSnapping === true;
    return [toggle("angleSnapping", read, (angleSnapping) => resolution.set({ angleSnapping }))];
  }),
  legacyAdapter("reportRate", async ({ reportRate }) => {
    if (!reportRate) return [];
    const domain = { kind: "choice", choices: await reportRate.getRatesHz() } as const;
    return [numeric("reportRate", domain, () => reportRate.getHz("wired"), reportRate.setHz)];
  }),
];
