import type { SettingValue } from "../../../setting.js";

/** Leaves out what the device did not say. */
export function given(values: Record<string, SettingValue | undefined>): Record<string, SettingValue> {
  return Object.fromEntries(
    Object.entries(values).filter((entry): entry is [string, SettingValue] => entry[1] !== undefined),
  );
}
