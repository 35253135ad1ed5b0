export { MAX_PAIRING_SECONDS, type PairingCandidate, type PairingProgress } from "@hidkit/hidpp";
export { isFull as isReceiverFull } from "./logitech-receiver.js";
export type * from "./receiver.js";
export { selectReceiver } from "./select-receiver.js";
