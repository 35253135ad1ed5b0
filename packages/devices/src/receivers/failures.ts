import type { PairResult, ReceiverSlot } from "./receiver.js";

type Failure = Extract<PairResult, { status: "failed" }>;

/** Puts a reason into words. `number` is the receiver's own code. */
export function failure(
  reason: Failure["reason"],
  name: string,
  slots: readonly ReceiverSlot[],
  number?: number,
): Failure {
  const devices = slots.map((slot) => slot.name).join(", ");
  const code = number === undefined ? "" : ` (error ${number})`;
  const messages: Record<Failure["reason"], string> = {
    full: `The ${name} has no free slot; unpair a device first${devices && `: ${devices}`}`,
    "used-up": `The ${name} allows a limited number of pairings, and has used them all`,
    "device-used-up": "The device allows a limited number of pairings, and has used them all",
    "unsupported-device": `A device answered, but it is not one that the ${name} can pair with`,
    interrupted: "The device stopped answering; bring it closer to the receiver and try again",
    "not-verified": "The device could not be verified; try again, and take care over the passkey",
    refused: `The ${name} refused to pair${code}; another program may be pairing, or the receiver may not allow it`,
    closed: `The ${name} stopped pairing without a new device; another program may have told it to`,
    "would-replace": `On the ${name}, a new device may replace ${devices}`,
    unknown: `The ${name} could not pair the device${code}`,
  };
  return { status: "failed", reason, message: messages[reason] };
}
