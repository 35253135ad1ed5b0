import type { Clock } from "@hidkit/hid-transport";
import type { VirtualHidDevice } from "@hidkit/hid-transport/mock";
import { Port } from "./links/hub.js";
import type { Link } from "./model.js";

export interface GadgetPlace {
  /** For its nodes. Further ones add to it. */
  readonly path: string;
  /** Unique in the simulation, and the same from run to run. */
  readonly serial: number;
  readonly clock: Clock;
}

export interface GadgetParts<State extends object = object> {
  readonly nodes: readonly VirtualHidDevice[];
  /** Plain JSON data of a fixed shape, which tests may read and write, and which is saved. */
  readonly state: State;
  /** It has been unplugged. */
  losePower?(): void;
}

/** A USB device that sends no input to the system, such as a relay board. */
export interface GadgetModel<Parts extends GadgetParts = GadgetParts> {
  readonly kind: "gadget";
  readonly spec: string;
  readonly description: string;
  create(place: GadgetPlace): Parts;
}

export interface SimulatedGadget<Parts extends GadgetParts = GadgetParts> {
  readonly spec: string;
  readonly parts: Parts;
  setPlugged(plugged: boolean): void;
}

export class Gadget extends Port implements SimulatedGadget {
  readonly link: Link = { type: "usb" };
  readonly peers = [];
  readonly spec: string;
  readonly parts: GadgetParts;
  readonly interfaces: readonly VirtualHidDevice[];

  constructor(model: GadgetModel, place: GadgetPlace) {
    super();
    this.spec = model.spec;
    this.parts = model.create(place);
    this.interfaces = this.parts.nodes;
  }

  override setPlugged(plugged: boolean): void {
    if (!plugged) this.parts.losePower?.();
    super.setPlugged(plugged);
  }
}
