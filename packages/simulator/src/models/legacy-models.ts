import type { DeviceModel } from "../model.js";

export const legacyModels: readonly DeviceModel[] = [];
