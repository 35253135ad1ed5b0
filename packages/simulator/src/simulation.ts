import { type Clock, systemClock } from "@hidkit/hid-transport";
import { MockBackend, type MockNode, type VirtualHidDevice } from "@hidkit/hid-transport/mock";
import { FaultInjector, type FaultOptions, type Faults } from "./faults/faults.js";
import type { SimulatedGadget } from "./gadget.js";
import { buildHardware, modelOf, type Spec } from "./hardware.js";
import type { Port } from "./links/hub.js";
import { restorePairings } from "./saved-pairings.js";
import { checkSavedState, overlay, type SavedState } from "./saved-state.js";
import type { SimulatedDevice, SimulatedReceiver } from "./simulated-device.js";

export interface Simulation {
  readonly backend: MockBackend;
  /** In the order of the specs. */
  readonly devices: SimulatedDevice[];
  /** In the order of the specs that brought them. */
  readonly receivers?: SimulatedReceiver[];
  /** Relay boards and loggers, in the order of the specs. */
  readonly gadgets?: SimulatedGadget[];
  /** Its `rate` is 0 unless the options gave another. */
  readonly faults?: Faults;
  /** Also holds what the given state had of devices that are not part of this simulation. */
  save(): SavedState;
  /** Takes away or gives the permission to open the nodes of one device, or of all. It holds through a replug. */
  setForbidden(forbidden: boolean, device?: SimulatedDevice): void;
}

/** Returns the way to forbid the port's nodes. */
function presentToMock(port: Port, backend: MockBackend, faults: FaultInjector): (forbidden: boolean) => void {
  const nodes = new Map<VirtualHidDevice, MockNode[]>();
  let forbidden = false;
  const update = () => {
    const wanted = port.present ? port.interfaces : [];
    for (const [one, attached] of [...nodes].reverse()) {
      if (wanted.includes(one)) continue;
      nodes.delete(one);
      for (const node of attached.toReversed()) node.detach();
    }
    for (const one of wanted.filter((one) => !nodes.has(one))) {
      const parts = (port.link.splitCollections && one.split?.()) || [one];
      nodes.set(
        one,
        parts.map((part) => backend.attach(faults.wrap(part, port), { forbidden })),
      );
    }
  };
  port.presenceChanged.on(update);
  port.interfacesChanged.on(update);
  update();
  return (value) => {
    forbidden = value;
    for (const node of [...nodes.values()].flat()) node.setForbidden(value);
  };
}

export function createSimulation(
  specs: readonly Spec[],
  options: { clock?: Clock; state?: SavedState; faults?: FaultOptions } = {},
): Required<Simulation> {
  const { clock = systemClock, state } = options;
  const saved: SavedState = state === undefined ? { version: 1, devices: {} } : checkSavedState(state);
  const hardware = buildHardware(specs.map(modelOf), clock);
  // First, because a device loses its settings when it changes receivers.
  const savePairings = restorePairings(hardware, saved);
  const states = Array.from(hardware.devices, ([key, device]) => [key, overlay(device.state, saved.devices[key], key)]);
  const gadgetStates = Array.from(hardware.gadgets, ([key, { parts }]) => [
    key,
    overlay(parts.state, saved.gadgets?.[key], key),
  ]);
  const gadgets = { ...saved.gadgets, ...Object.fromEntries(gadgetStates) };
  const devices = [...hardware.devices.values()];
  const backend = new MockBackend({ clock });
  const faults = new FaultInjector(options.faults ?? { seed: 0, rate: 0 }, clock);
  const presented = hardware.ports.map((port) => ({ port, forbid: presentToMock(port, backend, faults) }));
  return {
    backend,
    devices,
    faults,
    receivers: [...hardware.receivers.values()],
    gadgets: [...hardware.gadgets.values()],
    save: () =>
      structuredClone({
        version: 1,
        devices: { ...saved.devices, ...Object.fromEntries(states) },
        gadgets,
        ...savePairings(),
      }),
    setForbidden(forbidden, device) {
      const peer = devices.find((one) => one === device);
      for (const { port, forbid } of presented) if (!device || (peer && port.peers.includes(peer))) forbid(forbidden);
    },
  };
}
