import { Emitter } from "@hidkit/hid-transport";
import type { VirtualHidDevice } from "@hidkit/hid-transport/mock";
import type { DeviceModel, Link } from "../model.js";
import type { NativeReport } from "../native.js";
import type { Message } from "../requests.js";
import type { ScriptEvent } from "../script/events.js";
import type { SimulatedReceiver } from "../simulated-device.js";
import type { HidInterface } from "./interface.js";

/** A device, as its link sees it. */
export interface Peer {
  readonly model: DeviceModel;
  readonly serial: number;
  readonly online: boolean;
  play(event: ScriptEvent): void;
  receive(body: readonly number[], reply: (message: Message) => void): void;
  updateLink(): void;
}

/** The way to the computer, as a device sees it. */
export interface Hub {
  readonly link: Link;
  readonly receiver: SimulatedReceiver | undefined;
  readonly hidpp: Pick<HidInterface, "emit">;
  readonly plugged: boolean;
  readonly present: boolean;
  readonly presenceChanged: Emitter<[boolean]>;
  add(peer: Peer): void;
  setPlugged(plugged: boolean): void;
  /** The interface that the system takes the peer's input from, and the path at which a program reaches the peer. */
  inputOf(peer: Peer): { info: HidInterface["info"]; devicePath: string };
  sendEvent(peer: Peer, message: Message): void;
  sendNative(peer: Peer, report: NativeReport): void;
  linkChanged(peer: Peer): void;
}

/** What is plugged into the computer: a receiver, a cable or a Bluetooth connection. */
export abstract class Port {
  abstract readonly link: Link;
  abstract readonly interfaces: readonly (VirtualHidDevice & Partial<Pick<HidInterface, "split">>)[];
  abstract readonly peers: readonly Peer[];
  /** The system gains (true) or loses the nodes. */
  readonly presenceChanged = new Emitter<[boolean]>();
  /** A child node has come or gone. */
  readonly interfacesChanged = new Emitter();
  plugged = true;
  #present = true;

  get present(): boolean {
    return this.#present;
  }

  setPlugged(plugged: boolean): void {
    this.plugged = plugged;
    for (const peer of this.peers) peer.updateLink();
    this.updatePresence();
  }

  /** A wired device has no way to be out of reach but to leave the bus. */
  protected get leavesWithDevice(): boolean {
    return this.link.type === "usb" && this.peers.length > 0;
  }

  protected updatePresence(): void {
    const present = this.leavesWithDevice ? this.peers.some((peer) => peer.online) : this.plugged;
    if (present === this.#present) return;
    this.#present = present;
    this.presenceChanged.emit(present);
  }
}
