import type { Unsubscribe } from "@hidkit/hid-transport";
import type { SimulatedAtk } from "./atk/firmware.js";
import type { Operation } from "./features/keyboard/operate.js";
import type { Hand } from "./features/pointer/hand.js";
import type { DeviceModel } from "./model.js";
import type { HidppRequest, Interception } from "./requests.js";
import type { ScriptEvent } from "./script/events.js";
import type { DeviceState } from "./state.js";

export interface SimulatedPairing {
  /** The lock is open, or a Bolt receiver is discovering or waiting for a passkey. */
  readonly open: boolean;
  /** The spec of the device in each slot that is taken. */
  readonly slots: ReadonlyMap<number, string>;
  /** Pairings left, if they are limited. */
  remaining: number | undefined;
  /** On by default: a simulated user offers the first unpaired device that suits, and enters its passkey, a second each. */
  attended: boolean;
  /** Puts a device in pairing mode. One that is paired already is ignored. */
  offer(device: SimulatedDevice): void;
  /** Bolt: the digits typed on a keyboard, or a mouse's clicks as in `LRRL…`. */
  enterPasskey(entered: string): void;
}

export interface SimulatedReceiver {
  readonly pairing?: SimulatedPairing;
  /** Register 0x00. Connection events need the bit 0x000100. */
  notificationFlags: number;
  /** The requests that it answered itself: to its registers, and to devices out of reach. */
  readonly requests: HidppRequest[];
}

/** The source of a device's undiverted input, as the system has it. Behind a receiver it may bear the receiver's name. */
export interface SimulatedNode {
  readonly name: string;
  readonly vendorId: number;
  readonly productId: number;
  readonly serialNumber: string | undefined;
  /** The paths at which a program reaches the device. */
  readonly hidPaths: readonly string[];
}

export interface SimulatedDevice {
  /** Absent while it is unplugged or unpaired. */
  readonly node: SimulatedNode | undefined;
  /** Fires when `node` comes or goes. */
  onPresence(listener: () => void): Unsubscribe;
  readonly name: string;
  readonly spec: string;
  readonly model: DeviceModel;
  readonly unitId: number;
  readonly state: DeviceState;
  /** Plugged in, awake and on this host. */
  readonly online: boolean;
  readonly receiver: SimulatedReceiver | undefined;
  /** The HID++ requests that reached it; at least the last 10,000. */
  readonly requests: HidppRequest[];
  /** If above 0, the 0x1D4B event comes this long after each link-up, and the settings are lost again then. */
  statusDelayMs: number;
  /** Throws `unknown-button` or `unsupported-event` for what the device lacks, and for focus, set and run. */
  play(event: ScriptEvent): void;
  /** Touch, lifting and switches, for which a script has no words. */
  readonly hand?: Hand;
  /** Likewise for a lamp's buttons, the light on a solar panel and so on. */
  operate?(operation: Operation): void;
  /** For an ATK or VXE mouse. */
  readonly atk?: SimulatedAtk;
  hasButton(button: string | number): boolean;
  returnFromOtherHost(): void;
  /** Changes the battery and sends its event. */
  setBattery(battery: Partial<DeviceState["battery"]>): void;
  /** What applications would get from Linux for the undiverted input. Called during `play`. */
  onSystemEvent(listener: (event: ScriptEvent) => void): Unsubscribe;
  /** Sees each request before the device does. Of several interceptors, the first that returns something decides. */
  intercept(interceptor: (request: HidppRequest) => Interception | undefined): Unsubscribe;
  /** Sends any input report on the HID++ interface: the report id, then the data, which is filled up with zeros. */
  inject(report: ArrayLike<number>): void;
}
