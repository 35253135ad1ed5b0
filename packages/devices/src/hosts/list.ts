import { changeHost, type HostBus, hostsInfo } from "@hidkit/hidpp";
import type { Device } from "../device.js";
import { DeviceError } from "../errors.js";
import { ifTold } from "../hidpp/info.js";
import { cleanText } from "../identity.js";
import { withHidpp } from "./with-hidpp.js";

/** One Easy-Switch slot. A device without feature 0x1815 tells only which is the current one. */
export interface HostSlot {
  /** From 1, as on the device. */
  readonly number: number;
  readonly current: boolean;
  readonly paired?: boolean;
  readonly bus?: HostBus;
  readonly name?: string;
}

/** Nothing for a device that cannot change computer. Without `names` it takes fewer requests. */
export function listHosts(device: Device, { names = true }: { names?: boolean } = {}): Promise<HostSlot[] | undefined> {
  return withHidpp(device, async (hidpp) => {
    const state = await (await hidpp.feature(changeHost))?.get();
    if (!state) return undefined;
    const info = await hidpp.feature(hostsInfo);
    const hasNames = names && (await ifTold(info?.getInfo()))?.canGetName;
    const slots: HostSlot[] = [];
    for (let host = 0; host < state.count; host++) {
      const current = host === state.current;
      const record = await ifTold(info?.getHost(host));
      const paired = current || record?.paired;
      // An empty slot can keep the name of its last computer.
      const name = hasNames && paired ? cleanText(await ifTold(info?.getName(host, record))) : undefined;
      slots.push({ number: host + 1, current, paired, bus: paired ? record?.bus : undefined, name });
    }
    return slots;
  });
}

/** The slot of a number, a whole name or a part of one, in any case. Throws `ambiguous`. */
export function findHost(slots: readonly HostSlot[], host: number | string): HostSlot | undefined {
  if (typeof host === "number") return slots[host - 1];
  const wanted = host.trim().toLowerCase();
  const partly = slots.filter(({ name }) => wanted && name?.toLowerCase().includes(wanted));
  const wholly = partly.filter(({ name }) => name?.toLowerCase() === wanted);
  const found = wholly.length > 0 ? wholly : partly;
  if (found.length <= 1) return found[0];
  const message = `${JSON.stringify(host)} matches several hosts; give a number: ${describeHosts(found)}`;
  throw new DeviceError("ambiguous", message);
}

function describeHosts(slots: readonly HostSlot[]): string {
  const label = ({ name, paired }: HostSlot) => (paired === false ? " (empty)" : name ? ` (${name})` : "");
  return slots.map((slot) => slot.number + label(slot)).join(", ");
}

export function noSuchHost(device: Device, slots: readonly HostSlot[], host: number | string): DeviceError {
  const message = `${device.info.name} has no host ${JSON.stringify(host)}; it has ${describeHosts(slots)}`;
  return new DeviceError("invalid-value", message);
}

export async function requireHosts(device: Device, options?: { names?: boolean }): Promise<HostSlot[]> {
  const slots = await listHosts(device, options);
  if (!slots) throw new DeviceError("unsupported", `${device.info.name} cannot change computer`);
  return slots;
}

/** Stores a name for a paired computer in the device, for good. Resolves with the slot as it then reads. */
export async function renameHost(device: Device, host: number | string, name: string): Promise<HostSlot> {
  const slots = await requireHosts(device);
  const slot = findHost(slots, host);
  if (!slot) throw noSuchHost(device, slots, host);
  const refuse = (code: DeviceError["code"], why: string) => new DeviceError(code, `${device.info.name} ${why}`);
  if (slot.paired === false) throw refuse("refused", `has no computer paired as host ${slot.number}`);
  if (cleanText(name) !== name) throw refuse("invalid-value", "needs a printable name, with no space at either end");
  await withHidpp(device, async (hidpp) => {
    const info = await hidpp.feature(hostsInfo);
    if (!info || !(await info.getInfo()).canSetName) throw refuse("unsupported", "cannot store names for its hosts");
    if (slot.name === name) return;
    await info.setName(slot.number - 1, name);
    const kept = await info.getName(slot.number - 1);
    if (kept !== name) throw refuse("refused", `kept the name as ${JSON.stringify(cleanText(kept) ?? "")}`);
  });
  return { ...slot, name };
}
