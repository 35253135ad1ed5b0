import type { DeviceModel } from "../model.js";

export const controlsModels: readonly DeviceModel[] = [];
