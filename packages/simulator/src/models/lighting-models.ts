import type { DeviceModel } from "../model.js";

export const lightingModels: readonly DeviceModel[] = [];
