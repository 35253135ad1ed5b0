import type { GadgetModel } from "../gadget.js";

export const loggerModels: readonly GadgetModel[] = [];
