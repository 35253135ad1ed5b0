import type { Clock, Unsubscribe } from "@hidkit/hid-transport";
import { Error10, refuse } from "../features/feature.js";
import type { ReceiverLink } from "../model.js";
import type { SimulatedDevice, SimulatedPairing } from "../simulated-device.js";
import { FAMILIES, maxDevices } from "./families.js";
import type { Peer } from "./hub.js";
import type { Radio } from "./radio.js";

/** What pairing can see and do of its receiver. */
export interface PairingHost {
  readonly link: ReceiverLink;
  readonly slots: ReadonlyMap<number, Peer>;
  notice(long: boolean, body: readonly number[]): void;
  seat(slot: number, radio: Radio): void;
  unseat(slot: number, announced: boolean): void;
}

export const DEFAULT_WINDOW_S = 30;
/** How long the simulated user takes over each step. */
export const USER_DELAY_MS = 1000;
const TOO_MANY_DEVICES = 5;

/** What the two ways of pairing share: slots, timers, and a user who offers a device. */
export abstract class Pairing implements SimulatedPairing {
  attended = true;
  remaining: number | undefined;
  readonly #timers = new Set<Unsubscribe>();

  constructor(
    protected readonly host: PairingHost,
    private readonly radios: ReadonlyMap<string, Radio>,
    private readonly clock: Clock,
  ) {
    this.remaining = host.link.remainingPairings;
  }

  abstract readonly open: boolean;
  /** `register` includes the sub-id. Refuses any but the pairing registers. */
  abstract write(register: number, params: readonly number[]): void;
  protected abstract hear(radio: Radio): void;

  get slots(): SimulatedPairing["slots"] {
    return new Map(Array.from(this.host.slots, ([slot, { model }]) => [slot, model.spec]));
  }

  offer(device: SimulatedDevice): void {
    const radio = [...this.radios.values()].find(({ peer }) => peer === (device as object));
    if (radio && !radio.pairedTo) this.hear(radio);
  }

  enterPasskey(_entered: string): void {}

  /** Forgets a pairing in progress, as a loss of power does. */
  reset(): void {
    for (const cancel of this.#timers) cancel();
    this.#timers.clear();
  }

  protected after(delayMs: number, callback: () => void): void {
    this.#timers.add(this.clock.after(delayMs, callback));
  }

  protected suits({ ownLink }: Radio): boolean {
    return FAMILIES[ownLink.family].protocol === FAMILIES[this.host.link.family].protocol;
  }

  protected awaitUser(): void {
    this.after(USER_DELAY_MS, () => {
      const radio = [...this.radios.values()].find((one) => !one.pairedTo && this.suits(one));
      if (radio && this.attended) this.hear(radio);
    });
  }

  protected freeSlot(): number | undefined {
    const slots = Array.from({ length: maxDevices(this.host.link) }, (_, index) => index + 1);
    return slots.find((slot) => !this.host.slots.has(slot));
  }

  protected requireFreeSlot(): number {
    return this.freeSlot() ?? refuse(TOO_MANY_DEVICES);
  }

  protected admit(slot: number, radio: Radio): void {
    if (this.remaining) this.remaining--;
    radio.peer.play({ type: "wake" });
    this.host.seat(slot, radio);
  }

  protected unpair(slot: number): void {
    if (!this.host.slots.has(slot)) refuse(Error10.invalidValue);
    this.host.unseat(slot, true);
  }
}
