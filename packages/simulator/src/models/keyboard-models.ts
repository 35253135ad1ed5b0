import type { DeviceModel } from "../model.js";

export const keyboardModels: readonly DeviceModel[] = [];
