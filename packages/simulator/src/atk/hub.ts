import { Emitter } from "@hidkit/hid-transport";
import { hex } from "../bytes.js";
import { compx, consumer, encodeNative, keyboard, mouse, REPORT_IDS } from "../links/collections.js";
import { type Hub, type Peer, Port } from "../links/hub.js";
import { HidInterface } from "../links/interface.js";
import { type DeviceModel, type DirectLink, productIdOf } from "../model.js";
import type { NativeReport } from "../native.js";

/** An ATK or VXE mouse on its cable, or on a receiver that stays on the bus while the mouse sleeps. */
export class AtkHub extends Port implements Hub {
  readonly peers: Peer[] = [];
  readonly receiver = undefined;
  readonly interfaces: readonly HidInterface[];
  /** The vendor interface, which here speaks no HID++. */
  readonly hidpp: HidInterface;
  readonly requests: Emitter<[number[]]> = new Emitter();
  readonly #pointer: HidInterface;
  readonly #isWireless: boolean;

  constructor(
    readonly link: DirectLink,
    model: DeviceModel,
    serial: number,
    path: string,
  ) {
    super();
    const info = (number: number) => ({
      path: `${path}/input${number}`,
      vendorId: model.vendorId ?? 0x3554,
      productId: productIdOf(model),
      bus: link.type,
      product: model.atk?.receiver ?? model.name,
      serialNumber: hex(serial, 12),
      interfaceNumber: number,
      driver: "hid-generic",
    });
    this.#isWireless = model.atk?.receiver !== undefined;
    this.#pointer = new HidInterface(info(0), [mouse]);
    this.hidpp = new HidInterface(info(1), [keyboard(REPORT_IDS.keyboard), consumer, compx], (_, report) =>
      this.requests.emit(report),
    );
    this.interfaces = [this.#pointer, this.hidpp];
  }

  add(peer: Peer): void {
    this.peers.push(peer);
  }

  inputOf(): ReturnType<Hub["inputOf"]> {
    const { path } = this.hidpp.info;
    return { info: this.#pointer.info, devicePath: this.link.splitCollections ? `${path}&col3` : path };
  }

  /** It has no HID++ events. */
  sendEvent(): void {}

  sendNative(_: Peer, report: NativeReport): void {
    (report.type === "mouse" ? this.#pointer : this.hidpp).emit(REPORT_IDS[report.type], encodeNative(report));
  }

  linkChanged(): void {
    this.updatePresence();
  }

  protected override get leavesWithDevice(): boolean {
    return !this.#isWireless;
  }
}
