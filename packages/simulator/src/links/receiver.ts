import type { Clock } from "@hidkit/hid-transport";
import { SimulatorError } from "../errors.js";
import { Error10 } from "../features/feature.js";
import { LOGITECH, type ReceiverLink } from "../model.js";
import type { NativeReport } from "../native.js";
import { decodeRequest, errorReply, type HidppRequest, logRequest, type Message, replyWith } from "../requests.js";
import type { SimulatedReceiver } from "../simulated-device.js";
import { BoltPairing } from "./bolt-pairing.js";
import { type ChildNode, createChildNode } from "./child-node.js";
import {
  consumer,
  DJ_SHORT,
  dj,
  encodeNative,
  hidppLong,
  hidppShort,
  keyboard,
  LONG,
  mouse,
  REPORT_IDS,
  SHORT,
} from "./collections.js";
import { DjType, encodeDjInput, encodeDjPaired } from "./dj.js";
import { FAMILIES } from "./families.js";
import { type Hub, type Peer, Port } from "./hub.js";
import { HidInterface } from "./interface.js";
import { LockPairing } from "./lock-pairing.js";
import type { Pairing, PairingHost } from "./pairing.js";
import type { Radio } from "./radio.js";
import { accessRegister, kindLinkAndId, type Registers } from "./registers.js";

const SLOTS = [1, 2, 3, 4, 5, 6];
/** A charging mat has its own chip there. */
export const LAST_SLOT = 7;
const UNPAIRED = [0x40, 0x02];
const WIRELESS_NOTIFICATIONS = 0x000100;
const SOFTWARE_PRESENT = 0x000800;

export class ReceiverPort extends Port implements Registers, PairingHost, SimulatedReceiver {
  readonly pairing: Pairing;
  readonly requests: HidppRequest[] = [];
  readonly slots = new Map<number, Peer>();
  readonly hidpp: HidInterface;
  notificationFlags = 0;
  readonly #keyboard: HidInterface;
  readonly #mouse: HidInterface;
  readonly #children = new Map<Peer, ChildNode>();
  readonly #radios = new Map<number, Radio>();
  readonly #ownInterfaces: readonly HidInterface[];
  readonly #clock: Clock;
  #djMode = false;

  constructor(
    readonly link: ReceiverLink,
    readonly serial: number,
    path: string,
    radiosInRange: ReadonlyMap<string, Radio>,
    clock: Clock,
  ) {
    super();
    const family = FAMILIES[link.family];
    const info = (interfaceNumber: number) => ({
      path: `${path}/input${interfaceNumber}`,
      vendorId: LOGITECH,
      productId: link.productId ?? family.productId,
      bus: "usb" as const,
      manufacturer: "Logitech",
      product: "USB Receiver",
      interfaceNumber,
      driver: link.kernelDriver ? "logitech-djreceiver" : "hid-generic",
    });
    const collections = [hidppShort, hidppLong, ...(family.declaresDj ? [dj] : [])];
    this.#clock = clock;
    this.pairing = new (link.family === "bolt" ? BoltPairing : LockPairing)(this, radiosInRange, clock);
    this.#keyboard = new HidInterface(info(0), [keyboard(0)]);
    this.#mouse = new HidInterface(info(1), [mouse, consumer]);
    this.hidpp = new HidInterface(info(2), collections, (reportId, data) => {
      if (reportId === DJ_SHORT) this.#receiveDj(data);
      else if (reportId === SHORT || reportId === LONG) this.#receiveHidpp(data);
    });
    this.#powerOn();
    // The driver leaves the other interfaces of a receiver in DJ mode without nodes.
    this.#ownInterfaces = this.#djMode ? [this.hidpp] : [this.#keyboard, this.#mouse, this.hidpp];
  }

  get interfaces(): HidInterface[] {
    return [...this.#ownInterfaces, ...Array.from(this.#children.values(), ({ node }) => node)];
  }

  get peers(): Peer[] {
    return [...this.slots.values()];
  }

  /** For a device that is paired from the start. */
  seatFirst(radio: Radio): void {
    const free = SLOTS.filter((slot) => !this.slots.has(slot));
    const slot = radio.ownLink.slot ?? free[0];
    if (slot === undefined || ![...free, LAST_SLOT].includes(slot) || this.slots.has(slot)) {
      const cause = `needs a free slot of its receiver; free: ${free.join(", ") || "none"}`;
      throw new SimulatorError("bad-model", `${radio.peer.model.spec}: ${cause}`);
    }
    this.seat(slot, radio);
  }

  seat(slot: number, radio: Radio): void {
    const { peer } = radio;
    this.slots.set(slot, peer);
    this.#radios.set(slot, radio);
    if (this.#djMode) for (const report of encodeDjPaired(new Map([[slot, peer]]))) this.hidpp.emit(DJ_SHORT, report);
    if (this.link.kernelDriver) this.#children.set(peer, createChildNode(this.hidpp, slot, peer));
    this.interfacesChanged.emit();
    radio.bind(this);
  }

  unseat(slot: number, announced: boolean): void {
    const radio = this.#radios.get(slot);
    if (!radio) return;
    radio.bind(undefined);
    this.slots.delete(slot);
    this.#radios.delete(slot);
    if (this.#djMode) this.hidpp.emit(DJ_SHORT, [slot, DjType.unpaired]);
    if (announced) this.notice(false, UNPAIRED, slot);
    this.#children.get(radio.peer)?.remove();
    this.#children.delete(radio.peer);
    this.interfacesChanged.emit();
  }

  /** 0 if it is not paired here. */
  slotOf(peer: Peer): number {
    for (const [slot, paired] of this.slots) if (paired === peer) return slot;
    return 0;
  }

  notice(long: boolean, body: readonly number[], index = 0xff): void {
    if (this.notificationFlags & WIRELESS_NOTIFICATIONS) this.hidpp.emitMessage(index, { long, body });
  }

  override setPlugged(plugged: boolean): void {
    if (plugged && !this.plugged) this.#powerOn();
    if (!plugged) this.pairing.reset();
    super.setPlugged(plugged);
  }

  inputOf(peer: Peer): ReturnType<Hub["inputOf"]> {
    const { info } = this.#children.get(peer)?.node ?? this.#mouse;
    return { info, devicePath: `${this.hidpp.info.path}:${this.slotOf(peer)}` };
  }

  sendEvent(peer: Peer, message: Message): void {
    this.hidpp.emitMessage(this.slotOf(peer), message);
  }

  sendNative(peer: Peer, report: NativeReport): void {
    const data = encodeNative(report);
    if (this.#djMode) this.hidpp.emit(DJ_SHORT, encodeDjInput(this.slotOf(peer), report));
    else if (report.type === "keyboard") this.#keyboard.emit(0, data);
    else this.#mouse.emit(REPORT_IDS[report.type], data);
    this.#children.get(peer)?.node.emit(REPORT_IDS[report.type], data);
  }

  linkChanged(peer: Peer): void {
    if (!this.plugged) return;
    if (this.#djMode) this.hidpp.emit(DJ_SHORT, [this.slotOf(peer), DjType.connection, Number(!peer.online)]);
    this.#announce(peer);
  }

  announceAll(): void {
    for (const peer of this.peers) this.#announce(peer);
  }

  #announce(peer: Peer): void {
    this.notice(false, [0x41, FAMILIES[this.link.family].protocol, ...kindLinkAndId(peer)], this.slotOf(peer));
  }

  /** Starts blank, but for what the kernel's driver sets when it binds. */
  #powerOn(): void {
    const { kernelDriver = false, family } = this.link;
    this.notificationFlags = kernelDriver ? WIRELESS_NOTIFICATIONS | SOFTWARE_PRESENT : 0;
    this.#djMode = kernelDriver && family === "unifying";
  }

  #receiveDj([, type, devices]: number[]): void {
    if (type === DjType.switchMode) this.#djMode = this.link.family === "unifying" && devices !== 0;
    if (type === DjType.listPaired) for (const report of encodeDjPaired(this.slots)) this.hidpp.emit(DJ_SHORT, report);
  }

  #receiveHidpp([index = 0, ...body]: number[]): void {
    const reply = (message: Message | undefined) => message && this.hidpp.emitMessage(index, message);
    const peer = this.slots.get(index);
    if (peer?.online) {
      peer.receive(body, reply);
      return;
    }
    const request = decodeRequest(body, this.#clock.now());
    logRequest(this.requests, request);
    if (index === 0xff) reply(replyWith(1, request, () => accessRegister(this, request)));
    else reply(errorReply(1, request, peer ? (this.link.unreachableError ?? Error10.resource) : Error10.unknownDevice));
  }
}
