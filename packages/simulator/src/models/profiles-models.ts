import type { DeviceModel } from "../model.js";

export const profilesModels: readonly DeviceModel[] = [];
