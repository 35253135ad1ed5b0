import type { GadgetModel } from "../gadget.js";
import { createElitech } from "./elitech.js";
import { createMesavss } from "./mesavss.js";
import { loggerParts } from "./wire.js";

export type { ElitechState } from "./elitech.js";
export type { MesavssState } from "./mesavss.js";
export type { LoggerFault, LoggerParts } from "./wire.js";

function model(spec: string, description: string, create: GadgetModel["create"]): GadgetModel {
  return { kind: "gadget", spec, description, create };
}

export const loggerModels: readonly GadgetModel[] = [
  model("slog-30", "Mesavss SLOG-30 logger, after a day in a refrigerator", (place) => createMesavss(place)),
  model("slog-30-unpacked", "The same, sending one record to a report instead of four", (place) =>
    createMesavss(place, { recordsPerReport: 1 }),
  ),
  model("slog-30-short", "The same, but its downloads stop early", (place) =>
    createMesavss(place, { downloadLimit: 300 }),
  ),
  model("rc-4h-pro", "Elitech RC-4H Pro logger, after a week in a cold shed", createElitech),
  model("unknown-logger", "A device with the loggers' vendor id and an unknown product id", (place) => {
    const state = { reportsReceived: 0 };
    const answer = () => {
      state.reportsReceived++;
      return [];
    };
    return loggerParts(place, { productId: 0x7777, product: "Data Logger" }, state, { answer });
  }),
];
