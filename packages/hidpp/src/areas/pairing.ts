export { type Pairing, type ReceiverFamily, receiverFamily } from "../receiver/families.js";
export { Receiver, type ReceiverEvent } from "../receiver/receiver.js";
