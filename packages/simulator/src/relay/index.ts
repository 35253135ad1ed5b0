import type { GadgetModel } from "../gadget.js";

export const relayModels: readonly GadgetModel[] = [];
