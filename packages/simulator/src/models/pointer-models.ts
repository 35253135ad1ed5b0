import type { DeviceModel } from "../model.js";

export const pointerModels: readonly DeviceModel[] = [];
