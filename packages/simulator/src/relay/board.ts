// dcttech: after the firmware u1f35c/usb-relay-firmware. The others: after what usbrelay and labgrid send. Their
// descriptors are unknown, and so is the content of an LCUS board's answer; those here are stand-ins.
import { Emitter } from "@hidkit/hid-transport";
import type { VirtualHidDevice } from "@hidkit/hid-transport/mock";
import { bits, fit, utf8 } from "../bytes.js";
import type { GadgetModel, GadgetParts, GadgetPlace } from "../gadget.js";

export interface RelayBoardState {
  /** Five bytes. Only a dcttech board uses them. */
  id: number[];
  /** Channel 1 comes first. */
  on: boolean[];
  /** How often the id has been written. */
  idWrites: number;
  /** Only for the look-alike: the reports that it got, which should be none. */
  strayReports: number;
}

/** For tests to set. */
export interface RelayFaults {
  /** Changes each reply, or drops it by returning nothing. */
  reply?: (bytes: number[]) => number[] | undefined;
  /** Holds back an LCUS board's answers. A feature report cannot wait. */
  delayMs?: number;
  /** Commands are taken, and do nothing. */
  deaf?: boolean;
}

export interface RelayParts extends GadgetParts<RelayBoardState> {
  readonly faults: RelayFaults;
  /** Every report that it has been sent. */
  readonly received: number[][];
}

export interface RelayModelOptions {
  /** `look-alike` is some other V-USB gadget, with a dcttech board's USB id and descriptor. */
  readonly family?: "dcttech" | "ucreatefun" | "lcus" | "look-alike";
  readonly channels?: number;
  /** Text, or any bytes. */
  readonly id?: string | readonly number[];
  readonly spec?: string;
}

const VENDOR_BYTES = [0x06, 0x00, 0xff, 0x09, 0x01, 0xa1, 0x01, 0x15, 0x00, 0x26, 0xff, 0x00, 0x75, 0x08, 0x95, 0x08];
const FEATURE_ONLY = Uint8Array.of(...VENDOR_BYTES, 0x09, 0x00, 0xb2, 0x02, 0x01, 0xc0);
const IN_AND_OUT = Uint8Array.of(...VENDOR_BYTES, 0x09, 0x00, 0x81, 0x02, 0x09, 0x00, 0x91, 0x02, 0xc0);

function setOne({ on }: RelayBoardState, channel: number, value: boolean): void {
  if (channel >= 1 && channel <= on.length) on[channel - 1] = value;
}

const FIRMWARE = {
  dcttech(state: RelayBoardState, [command, ...rest]: number[]): void {
    if (command === 0xff || command === 0xfd) setOne(state, rest[0] ?? 0, command === 0xff);
    else if (command === 0xfe || command === 0xfc) state.on.fill(command === 0xfe);
    else if (command === 0xfa) Object.assign(state, { id: fit(rest, 5), idWrites: state.idWrites + 1 });
  },
  ucreatefun(state: RelayBoardState, [command = 0]: number[]): void {
    const [high, low] = [command >> 4, command & 0xf];
    if (high !== 0 && high !== 0xf) return;
    if (low === 9) state.on.fill(high === 0xf);
    else setOne(state, low, high === 0xf);
  },
  lcus(state: RelayBoardState, [start, channel = 0, value = 0, sum]: number[]): void {
    if (start === 0xa0 && value <= 1 && sum === (start + channel + value) % 256) setOne(state, channel, value === 1);
  },
  "look-alike"(state: RelayBoardState): void {
    state.strayReports++;
  },
};

function create({ family, channels, id }: Required<RelayModelOptions>, { path, clock }: GadgetPlace): RelayParts {
  const state: RelayBoardState = {
    id: fit(typeof id === "string" ? utf8(id) : id, 5),
    on: Array.from({ length: channels }, () => false),
    idWrites: 0,
    strayReports: 0,
  };
  const faults: RelayFaults = {};
  const received: number[][] = [];
  const input = new Emitter<[number, Uint8Array]>();

  function spoil(bytes: number[]): Uint8Array | undefined {
    const sent = faults.reply ? faults.reply(bytes) : bytes;
    return sent && Uint8Array.from(sent);
  }

  // The firmware looks at neither the type of a report nor its id, which usbrelay relies on.
  function receive(_reportId: number, data: Uint8Array): void {
    received.push([...data]);
    if (!faults.deaf) FIRMWARE[family](state, [...data]);
    const answer = family === "lcus" && spoil(fit(data, 8));
    if (answer && faults.delayMs) clock.after(faults.delayMs, () => input.emit(0, answer));
    else if (answer) input.emit(0, answer);
  }

  // No maker: under uhid it would go before the product, where usbrelay does not expect it.
  const identity = {
    dcttech: { vendorId: 0x16c0, productId: 0x05df, product: `USBRelay${channels}` },
    "look-alike": { vendorId: 0x16c0, productId: 0x05df, product: "DigiUSB" },
    ucreatefun: { vendorId: 0x0519, productId: 0x2018, product: "HIDRelay", serialNumber: "A0001" },
    lcus: { vendorId: 0x5131, productId: 0x2007 },
  }[family];
  const node: VirtualHidDevice = {
    info: { ...identity, path, bus: "usb", interfaceNumber: 0 },
    descriptor: IN_AND_OUT,
    onInput: (listener) => input.on(listener),
    receiveOutput: receive,
    // usbrelay lists a real board, which it does only if this request succeeds. The content is unknown.
    ...(family === "ucreatefun" && { getFeatureReport: () => new Uint8Array(8) }),
    ...(identity.vendorId === 0x16c0 && {
      descriptor: FEATURE_ONLY,
      setFeatureReport: receive,
      getFeatureReport: () => spoil([...state.id, 0, 0, bits(...state.on)]),
    }),
  };
  return { nodes: [node], state, faults, received, losePower: () => void state.on.fill(false) };
}

/** A board to pass in place of a spec. By default it is `usbrelay2`. */
export function relayModel(options: RelayModelOptions = {}): GadgetModel<RelayParts> {
  const { family = "dcttech", channels = family === "dcttech" ? 2 : 8, id = "PSUIS" } = options;
  const { spec = family === "dcttech" ? `usbrelay${channels}` : family } = options;
  const description = {
    dcttech: `dcttech relay board with ${channels} channels${typeof id === "string" ? `, id ${id}` : ""}`,
    ucreatefun: "Ucreatefun relay board, id A0001, which cannot report its state",
    lcus: "LCUS relay board, which has no id and cannot report its state",
    "look-alike": "No relay board, but a gadget with the same USB id",
  }[family];
  return { kind: "gadget", spec, description, create: (place) => create({ family, channels, id, spec }, place) };
}
