import { type HidppDevice, type LedControl, type LedInfo, type LedState, ledControl } from "@hidkit/hidpp";
import { choice, numeric, range, type SettingSpec, type SettingsAdapter } from "../adapter.js";
import { explainOnboardRefusal } from "../onboard-mode.js";
import { shared } from "../shared.js";
import { controlSetting } from "./control.js";
import { placeName } from "./place-names.js";

const FULL = 255;

function settingsOf(device: HidppDevice, leds: LedControl, { index, modes }: LedInfo, prefix: string): SettingSpec[] {
  const read = shared(() => leds.getState(index));
  async function apply(change: Partial<LedState>): Promise<void> {
    const state = { ...(await read()), ...change };
    if (!(await leds.getHostControl())) await leds.setHostControl(true);
    await leds.setState(index, state);
  }
  const write = (part: string, change: Partial<LedState>) =>
    explainOnboardRefusal(device, `${prefix}.${part}`, apply(change));
  /** Only `breathe` has the field, so any value but the one that another mode reads as selects that mode. */
  function breathing(
    part: string,
    field: "brightness" | "periodMs",
    max: number,
    resting: (state: LedState) => number,
  ) {
    const valueIn = (state: LedState) => state[field] ?? resting(state);
    const set = async (value: number) => {
      const state = await read();
      if (state.mode === "breathe" || value !== valueIn(state)) await write(part, { mode: "breathe", [field]: value });
    };
    return numeric(`${prefix}.${part}`, range(0, max), async () => valueIn(await read()), set);
  }
  const readMode = async () => (await read()).mode;
  const mode = choice(`${prefix}.mode`, modes, readMode, (word) => write("mode", { mode: word }));
  if (!modes.includes("breathe")) return modes.length > 0 ? [mode] : [];
  return [
    mode,
    breathing("brightness", "brightness", FULL, (state) => (state.mode === "off" ? 0 : FULL)),
    breathing("period", "periodMs", 60000, () => 0),
  ];
}

export const ledSettings: SettingsAdapter = {
  group: "led",
  async settings({ device }) {
    const leds = await device.feature(ledControl);
    const infos = await leds?.getLeds();
    if (!leds || !infos?.length) return [];
    const types = infos.map(({ type }) => type);
    const write = (host: boolean) => explainOnboardRefusal(device, "led.control", leds.setHostControl(host));
    return [
      controlSetting("led.control", leds.getHostControl, write),
      ...infos.flatMap((info) => settingsOf(device, leds, info, `led.${placeName(types, info.index, "led")}`)),
    ];
  },
};
