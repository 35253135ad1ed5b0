import type { HidppDevice } from "../device.js";
import { legacyFamilies } from "./legacy/index.js";
import type { ProfileFamily, ProfileStore } from "./memory.js";
import { onboardFamily } from "./onboard/store.js";

const FAMILIES: readonly ProfileFamily[] = [onboardFamily, ...legacyFamilies];

/** `undefined` if the device stores no profiles. `productId` is the device's own, never its receiver's. */
export async function openProfileStore(device: HidppDevice, productId: number): Promise<ProfileStore | undefined> {
  for (const open of FAMILIES) {
    const store = await open(device, productId);
    if (store) return store;
  }
  return undefined;
}
