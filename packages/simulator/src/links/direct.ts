import { be32, hex } from "../bytes.js";
import { type DeviceModel, type DirectLink, LOGITECH, productIdOf } from "../model.js";
import type { NativeReport } from "../native.js";
import type { Message } from "../requests.js";
import {
  consumer,
  encodeNative,
  hidppBluetooth,
  hidppLong,
  hidppShort,
  keyboard,
  mouse,
  REPORT_IDS,
} from "./collections.js";
import { type Hub, type Peer, Port } from "./hub.js";
import { HidInterface } from "./interface.js";

/** One device on a cable, or on Bluetooth, where its node outlives the link as it does with recent BlueZ. */
export class DirectHub extends Port implements Hub {
  readonly peers: Peer[] = [];
  readonly receiver = undefined;
  readonly interfaces: readonly HidInterface[];
  readonly hidpp: HidInterface;
  readonly #pointer: HidInterface;

  constructor(
    readonly link: DirectLink,
    model: DeviceModel,
    serial: number,
    path: string,
  ) {
    super();
    const wired = link.type === "usb";
    const address = [0xd2, 0x00, ...be32(serial)].map((byte) => hex(byte, 2).toLowerCase()).join(":");
    const info = (number: number) => ({
      path: `${path}/input${number}`,
      vendorId: model.vendorId ?? LOGITECH,
      productId: productIdOf(model),
      bus: link.type,
      product: model.name,
      manufacturer: wired && !model.vendorId ? "Logitech" : undefined,
      serialNumber: wired ? hex(serial, 12) : address,
      interfaceNumber: wired ? number : undefined,
      driver: link.kernelDriver ? "logitech-hidpp-device" : "hid-generic",
    });
    const pointer = model.kind === "mouse" ? [mouse] : [];
    const keys = [keyboard(REPORT_IDS.keyboard), consumer];
    const receive = (_: number, [index = 0, ...body]: number[]) => {
      const [peer] = this.peers;
      if (link.onlyIndexZero && index !== 0) return;
      if (peer?.online) peer.receive(body, (reply) => this.#send(index, reply));
    };
    if (!model.protocol) this.hidpp = new HidInterface(info(0), pointer.length ? pointer : keys);
    else if (!wired) this.hidpp = new HidInterface(info(0), [...pointer, ...keys, hidppBluetooth], receive);
    else this.hidpp = new HidInterface(info(1), [...keys, hidppShort, hidppLong], receive);
    this.#pointer = wired && model.protocol && pointer.length ? new HidInterface(info(0), pointer) : this.hidpp;
    this.interfaces = [...new Set([this.#pointer, this.hidpp])];
  }

  add(peer: Peer): void {
    this.peers.push(peer);
  }

  inputOf(): ReturnType<Hub["inputOf"]> {
    return { info: this.#pointer.info, devicePath: this.hidpp.info.path };
  }

  sendEvent(_: Peer, message: Message): void {
    this.#send(this.link.onlyIndexZero ? 0 : 0xff, message);
  }

  sendNative(_: Peer, report: NativeReport): void {
    (report.type === "mouse" ? this.#pointer : this.hidpp).emit(REPORT_IDS[report.type], encodeNative(report));
  }

  linkChanged(): void {
    this.updatePresence();
  }

  #send(index: number, message: Message): void {
    this.hidpp.emitMessage(this.link.answersFromIndexZero ? 0 : index, message);
  }
}
