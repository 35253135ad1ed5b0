export { type RemainingPairings, remainingPairings } from "../features/remaining-pairings.js";
export type { ReceiverDetails } from "../receiver/details.js";
export { type Pairing, type ReceiverFamily, receiverFamily } from "../receiver/families.js";
export {
  MAX_PAIRING_SECONDS,
  type PairingCandidate,
  type PairingFailure,
  type PairingOptions,
  type PairingProgress,
  type PairingResult,
} from "../receiver/pairing.js";
export { Receiver, type ReceiverEvent } from "../receiver/receiver.js";
