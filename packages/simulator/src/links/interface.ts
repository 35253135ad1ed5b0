import { Emitter, HidError, type Unsubscribe } from "@hidkit/hid-transport";
import type { VirtualHidDevice } from "@hidkit/hid-transport/mock";
import { fit } from "../bytes.js";
import type { Message } from "../requests.js";
import { type Collection, LONG, SHORT } from "./collections.js";

type Info = VirtualHidDevice["info"] & { readonly path: string };

/** One HID interface, which passes on only output reports that it declares, at their declared length. */
export class HidInterface implements VirtualHidDevice {
  readonly descriptor: Uint8Array;
  readonly #lengths: Collection["reports"];
  readonly #collections: readonly Collection[];
  readonly #input = new Emitter<[number, Uint8Array]>();
  readonly #onOutput: ((reportId: number, data: number[]) => void) | undefined;

  constructor(
    readonly info: Info,
    collections: readonly Collection[],
    onOutput?: (reportId: number, data: number[]) => void,
  ) {
    this.descriptor = Uint8Array.from(collections.flatMap((collection) => collection.descriptor));
    this.#lengths = Object.assign({}, ...collections.map((collection) => collection.reports));
    this.#collections = collections;
    this.#onOutput = onOutput;
  }

  onInput(listener: (reportId: number, data: Uint8Array) => void): Unsubscribe {
    return this.#input.on(listener);
  }

  receiveOutput(reportId: number, data: Uint8Array): void {
    if (data.length === this.#lengths[reportId]) this.#onOutput?.(reportId, [...data]);
  }

  emit(reportId: number, data: readonly number[]): void {
    this.emitAsIs(reportId, fit(data, this.#lengths[reportId] ?? data.length));
  }

  /** Whatever its length. */
  emitAsIs(reportId: number, data: readonly number[]): void {
    this.#input.emit(reportId, Uint8Array.from(data));
  }

  emitMessage(deviceIndex: number, { long, body }: Message): void {
    this.emit(long || !this.#lengths[SHORT] ? LONG : SHORT, [deviceIndex, ...body]);
  }

  /** As Windows lists it: a node per collection, which carries that collection's reports alone. */
  split(): VirtualHidDevice[] {
    return this.#collections.map(({ descriptor, reports }, index) => {
      const path = `${this.info.path}&col${index + 1}`;
      return {
        info: { ...this.info, path, interfaceId: this.info.path, driver: undefined },
        descriptor: Uint8Array.from(descriptor),
        onInput: (listener) => this.onInput((reportId, data) => reportId in reports && listener(reportId, data)),
        receiveOutput: (reportId, data) => {
          if (!(reportId in reports)) throw new HidError("io", `${path} has no output report ${reportId}`, { path });
          this.receiveOutput(reportId, data);
        },
      };
    });
  }
}
