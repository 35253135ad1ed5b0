// Register 0xB2 and event 0x4A, of Unifying, Nano and Lightspeed receivers. Which error a refusal carries is assumed.
import { Error10, refuse } from "../features/feature.js";
import { DEFAULT_WINDOW_S, Pairing } from "./pairing.js";
import type { Radio } from "./radio.js";

const LockError = { none: 0, timeout: 1, unsupportedDevice: 2, tooManyDevices: 3, outOfMemory: 4 } as const;

export class LockPairing extends Pairing {
  open = false;

  write(register: number, [action, slot = 0, seconds]: readonly number[]): void {
    if (register !== 0x80b2) refuse(Error10.invalidAddress);
    if (action === 1) this.#unlock(seconds || DEFAULT_WINDOW_S);
    else if (action === 2) this.#lock(LockError.none);
    else if (action === 3 && !this.#replaces) this.unpair(slot);
    else refuse(Error10.invalidValue);
  }

  override reset(): void {
    super.reset();
    this.open = false;
  }

  protected hear(radio: Radio): void {
    if (this.open && radio.ownLink.family !== "bolt") this.#lock(this.#take(radio));
  }

  get #replaces(): boolean {
    return this.host.link.family === "nano";
  }

  #take(radio: Radio): number {
    if (!this.suits(radio)) return LockError.unsupportedDevice;
    if (this.remaining === 0) return LockError.outOfMemory;
    const [sameKind] = [...this.host.slots].find(([, { model }]) => model.kind === radio.peer.model.kind) ?? [];
    const slot = this.#replaces ? (sameKind ?? this.freeSlot() ?? 1) : this.freeSlot();
    if (slot === undefined) return LockError.tooManyDevices;
    // Only the new device's connection event tells of a replacement.
    this.host.unseat(slot, false);
    this.admit(slot, radio);
    return LockError.none;
  }

  #unlock(seconds: number): void {
    if (!this.#replaces) this.requireFreeSlot();
    this.reset();
    this.open = true;
    this.host.notice(false, [0x4a, 1]);
    this.awaitUser();
    this.after(seconds * 1000, () => this.#lock(LockError.timeout));
  }

  #lock(error: number): void {
    if (!this.open) return;
    this.reset();
    this.host.notice(false, [0x4a, 0, error]);
  }
}
