import { type DeviceModel, findFeature } from "../../model.js";

export interface ProfileMemoryTraits {
  /** 1 to 5 share a layout; 6 and later have another. */
  readonly format: number;
  readonly count: number;
  /** Each button's four bytes in the factory profile, in hexadecimal. */
  readonly buttons: readonly string[];
  readonly sectors: number;
  readonly sectorSize: number;
  /** Resolutions of the factory profile. The sensor's default is always among them. */
  readonly stages: readonly number[];
  /** As it starts. Real devices start in onboard mode; `host` is one that software has taken over. */
  readonly mode: "onboard" | "host";
  /** `blank` flash has never been written; `unreadable` is the same, and answers a read with an error. */
  readonly flash: "filled" | "blank" | "unreadable";
}

export interface ProfilesTraits {
  readonly profiles?: Partial<ProfileMemoryTraits>;
}

export const CLICKS: readonly string[] = ["80010001", "80010002", "80010004", "80010008", "80010010"];
const F1_TO_F5 = ["8002003a", "8002003b", "8002003c", "8002003d", "8002003e"];

export function memoryTraits(model: DeviceModel): ProfileMemoryTraits {
  const isMouse = model.kind === "mouse";
  return {
    format: findFeature(model, 0x8061) ? 7 : isMouse ? 3 : 4,
    count: isMouse ? 5 : 3,
    buttons: isMouse ? CLICKS : F1_TO_F5,
    sectors: 16,
    sectorSize: 255,
    stages: [400, 800, 1600, 3200, 6400],
    mode: "host",
    flash: "filled",
    ...model.profiles,
  };
}
