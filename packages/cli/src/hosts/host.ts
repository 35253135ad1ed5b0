import {
  type Device,
  DeviceError,
  type HostMove,
  type HostSlot,
  listHosts,
  parseHostTarget,
  renameHost,
  selectDevice,
} from "@hidkit/devices";
import { orWarn, requireAwake, withDevices } from "../devices.js";
import type { GlobalOptions } from "../options.js";
import { formatTable, note, print, printJson } from "../output.js";
import { type LinkOptions, switchLinked } from "./links.js";

const BUSES: Record<string, string> = {
  receiver: "receiver",
  usb: "USB",
  bluetooth: "Bluetooth",
  bluetoothLe: "Bluetooth LE",
  bolt: "Bolt",
};

function formatSlot({ number, current, paired, bus, name }: HostSlot): string[] {
  const state = current ? "this computer" : paired === undefined ? "unknown" : paired ? "paired" : "empty";
  return [
    `${current ? "*" : " "} ${number}`,
    name ?? "-",
    state,
    bus === undefined ? "" : (BUSES[bus] ?? `bus ${bus}`),
  ];
}

export function list(selector: string | undefined, options: GlobalOptions): Promise<boolean> {
  return withDevices(selector, options, async (devices) => {
    const entries = await Promise.all(
      devices.map(async (device) => {
        if (selector !== undefined) await requireAwake(device);
        const { name, id, path } = device.info;
        if (!device.online) return { name, id, path, online: false, hosts: [] };
        const hosts = await (selector === undefined ? orWarn(listHosts(device)) : listHosts(device));
        if (!hosts && selector !== undefined) throw new DeviceError("unsupported", `${name} cannot change computer`);
        return hosts && { name, id, path, online: true, hosts };
      }),
    );
    const found = entries.filter((entry) => entry !== undefined);
    const format = ({ name, online, hosts }: (typeof found)[number]) =>
      `${name}\n${online ? formatTable(hosts.map(formatSlot), "  ") : "  asleep, off or on another computer"}`;
    if (options.json) printJson(found);
    else if (found.length > 0) print(found.map(format).join("\n\n"));
    if (devices.length > 0 && found.length === 0) note("No device can change computer.");
    return true;
  });
}

export function rename(selector: string, host: string, name: string, options: GlobalOptions): Promise<boolean> {
  return withDevices(selector, options, async (devices) => {
    for (const device of devices) {
      await requireAwake(device);
      const slot = await renameHost(device, parseHostTarget(host), name);
      if (options.json) printJson(slot);
    }
    return true;
  });
}

/** With no selectors, every device goes. It fails if any was left behind. */
export function move(selectors: readonly string[], host: string, options: LinkOptions): Promise<boolean> {
  return withDevices(undefined, options, async (devices) => {
    const named = [...new Set(selectors.map((selector) => selectDevice(devices, selector)))];
    for (const device of named) await requireAwake(device);
    const leaders = named.length > 0 ? named : await switchable(devices);
    const moves = await switchLinked(leaders, devices, parseHostTarget(host), options);
    if (named.length === 0) moves.unshift(...sleepers(devices, moves));
    if (options.json) printJson(moves);
    for (const one of moves) tell(one, options);
    return moves.every(({ problem }) => !problem);
  });
}

async function switchable(devices: readonly Device[]): Promise<Device[]> {
  const awake = devices.filter(({ online }) => online);
  const settings = await Promise.all(awake.map((device) => device.setting("host")));
  const found = awake.filter((_, index) => settings[index]);
  if (found.length === 0) throw new DeviceError("absent", "No device that is awake can change computer");
  return found;
}

/** Whether these could have changed computer is not known. */
function sleepers(devices: readonly Device[], moves: readonly HostMove[]): HostMove[] {
  const accountedFor = [...moves, ...devices.filter(({ online }) => online).map(({ info }) => info)];
  return devices
    .filter(({ info }) => !accountedFor.some(({ id }) => id === info.id))
    .map(({ info: { id, name } }) => {
      return { id, name, outcome: "unreachable", problem: `${name} is asleep, switched off or on another computer` };
    });
}

function tell({ name, outcome, host, problem }: HostMove, { json }: GlobalOptions): void {
  if (!host) {
    note(`warning: ${problem}, so it did not change computer`);
    return;
  }
  const where = `host ${host.number}${host.name ? ` (${host.name})` : ""}`;
  if (!json) print(outcome === "moved" ? `${name}: sent to ${where}` : `${name}: already on ${where}`);
  if (host.paired === undefined)
    note(`note: ${name} cannot say whether ${where} is paired; its Easy-Switch button brings it back`);
}
