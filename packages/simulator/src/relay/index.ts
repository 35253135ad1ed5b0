import type { GadgetModel } from "../gadget.js";
import { relayModel } from "./board.js";

export {
  type RelayBoardState,
  type RelayFaults,
  type RelayModelOptions,
  type RelayParts,
  relayModel,
} from "./board.js";

export const relayModels: readonly GadgetModel[] = [
  relayModel(),
  relayModel({ channels: 4, id: "HURTM" }),
  relayModel({ channels: 8, id: "6QMBS" }),
  relayModel({ family: "ucreatefun" }),
  relayModel({ family: "lcus" }),
  relayModel({ family: "look-alike", spec: "v-usb-gadget" }),
];
