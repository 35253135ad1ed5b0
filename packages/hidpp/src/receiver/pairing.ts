import type { DeviceKind } from "../features/device-name.js";
import type { Pairing } from "./families.js";

export const MAX_PAIRING_SECONDS = 255;

/** A device that a Bolt receiver has discovered. */
export interface PairingCandidate {
  /** At most the first 13 characters. */
  readonly name: string;
  readonly kind?: DeviceKind;
  readonly productId: number;
}

/** `seconds` is the longest that the step can take. Only Bolt has `found` and `passkey`. */
export type PairingProgress =
  | { readonly type: "searching"; readonly seconds: number }
  | { readonly type: "found"; readonly candidate: PairingCandidate }
  /** To be entered on the new device: the `clicks` and then both buttons, or else the `digits` and then Enter. */
  | {
      readonly type: "passkey";
      readonly seconds: number;
      readonly digits: string;
      readonly clicks?: readonly ("left" | "right")[];
    };

export interface PairingOptions {
  /** How long to wait for a device: 1 to 255; 30 by default. */
  readonly timeoutSeconds?: number;
  readonly signal?: AbortSignal;
  onProgress?(progress: PairingProgress): void;
  /** Bolt: whether to pair with a discovered device. By default the first is taken. */
  accept?(candidate: PairingCandidate): boolean;
}

export type PairingFailure =
  | "full"
  /** The receiver allows no more pairings. */
  | "used-up"
  | "device-used-up"
  | "unsupported-device"
  /** The device stopped answering halfway. */
  | "interrupted"
  /** Bolt's general failure, which is what a wrong passkey gives. */
  | "not-verified"
  /** The receiver would not start. */
  | "refused"
  /** Ended with neither a device nor an error, as when another program stops it. */
  | "closed"
  | "unknown";

export type PairingResult =
  | { readonly status: "paired"; readonly pairing: Pairing; readonly replaced?: Pairing }
  | { readonly status: "timeout" | "cancelled" }
  /** `number` is the receiver's own code, where it gave one. */
  | { readonly status: "failed"; readonly reason: PairingFailure; readonly number?: number };
