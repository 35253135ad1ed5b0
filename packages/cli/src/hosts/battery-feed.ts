import {
  type Battery,
  batteryCapabilities,
  type Device,
  DeviceError,
  type DeviceManager,
  describeProblem,
  selectDevice,
  watchBattery,
} from "@hidkit/devices";

/** What `--json` prints of a device. */
export interface BatteryReport extends Omit<Battery, "status"> {
  readonly name: string;
  /** Absent until a device that was asked for has been seen. */
  readonly id?: string;
  readonly online: boolean;
  readonly status: Battery["status"] | "asleep" | "absent";
}

export function reportOf({ info: { name, id }, online }: Device, battery: Battery | undefined): BatteryReport {
  return { name, id, online, ...(battery ?? { accuracy: "unknown", status: online ? "unknown" : "asleep" }) };
}

export async function readReport(device: Device): Promise<(BatteryReport & { rechargeable?: boolean }) | undefined> {
  if (!device.online) return reportOf(device, undefined);
  const battery = await device.battery();
  return battery && { ...reportOf(device, battery), rechargeable: (await batteryCapabilities(device))?.rechargeable };
}

/**
 * Reports the device that a selector names, or each that has a battery, whenever it may have changed. A device that is
 * named but not attached is waited for. Throws `ambiguous`, and `absent` for a list number.
 */
export function feedBatteries(
  manager: DeviceManager,
  selector: string | undefined,
  listener: (report: BatteryReport) => void,
  warn: (message: string) => void,
): () => void {
  const stops = new Map<Device, () => void>();
  const readings = new Map<Device, Battery | undefined>();
  const shown = new Set<string>();
  // A list number means another device after each replug, so it is looked up once.
  const wanted =
    selector !== undefined && /^\s*\d{0,2}\s*$/.test(selector)
      ? selectDevice(manager.devices, selector).info.id
      : selector;
  let chosen = wanted === undefined ? undefined : find(manager.devices, wanted, ["absent"]);

  function show(device: Device): void {
    const { id, name } = device.info;
    // One device can be listed twice: asleep on its receiver while it is on a cable or Bluetooth.
    const twins = manager.devices.filter(({ info }) => info.id === id);
    const best = twins.find(({ online }) => online) ?? twins[0];
    if (best && !readings.has(best)) return;
    const battery = best?.online ? readings.get(best) : undefined;
    const isOfInterest =
      wanted === undefined ? battery || shown.has(id) || best?.online === false : id === chosen?.info.id;
    if (!isOfInterest) return;
    shown.add(id);
    listener(best ? reportOf(best, battery) : { ...absent(name), id });
  }

  function update(changed: Device): void {
    const before = chosen?.info.id;
    const isThere = manager.devices.some(({ info }) => info.id === before);
    // A sleeping device may not have given its full name yet.
    if (wanted !== undefined && !isThere) chosen = find(manager.devices, wanted, ["absent", "ambiguous"]) ?? chosen;
    show(chosen && chosen.info.id !== before ? chosen : changed);
  }

  function add(device: Device): void {
    const onReading = (battery: Battery | undefined) => {
      readings.set(device, battery);
      update(device);
    };
    stops.set(
      device,
      watchBattery(device, onReading, ({ message }) => warn(message)),
    );
  }

  if (wanted !== undefined && !chosen) listener(absent(wanted));
  for (const problem of manager.problems) warn(describeProblem(problem));
  for (const device of manager.devices) add(device);
  const stopManager = manager.onEvent((event) => {
    if (event.type === "problem") return warn(describeProblem(event.problem));
    if (event.type === "added") return add(event.device);
    stops.get(event.device)?.();
    stops.delete(event.device);
    readings.delete(event.device);
    update(event.device);
  });
  return () => {
    stopManager();
    for (const stop of stops.values()) stop();
  };
}

const absent = (name: string): BatteryReport => ({ name, online: false, accuracy: "unknown", status: "absent" });

function find(devices: readonly Device[], selector: string, tolerated: DeviceError["code"][]): Device | undefined {
  try {
    return selectDevice(devices, selector);
  } catch (error) {
    if (error instanceof DeviceError && tolerated.includes(error.code)) return undefined;
    throw error;
  }
}
