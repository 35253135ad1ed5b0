import type { Device, DeviceReceiver, ReceiverInfo, ReceiverSlot, ReceiverStatus } from "@hidkit/devices";
import { orWarn, warnOfProblems, withManager } from "../devices.js";
import type { GlobalOptions } from "../options.js";
import { formatTable, hex, note, print, printJson } from "../output.js";

/** Nodes that cannot be opened are reported, since the wanted receiver may be one of them. */
export function withReceivers(
  options: GlobalOptions,
  use: (receivers: readonly DeviceReceiver[], devices: readonly Device[]) => Promise<boolean>,
): Promise<boolean> {
  return withManager(options, async ({ receivers = [], devices, problems }) => {
    warnOfProblems(problems);
    return (await use(receivers, devices)) && (receivers.length > 0 || problems.length === 0);
  });
}

export function slotJson({ device, ...slot }: ReceiverSlot): object {
  return { ...slot, id: device?.info.id, path: device?.info.path, online: device?.online };
}

export function listReceivers(options: GlobalOptions): Promise<boolean> {
  return withReceivers(options, async (receivers) => {
    if (receivers.length === 0) note("No receivers found. To try one: --simulate unifying-receiver");
    const entries = await Promise.all(
      receivers.map(async (receiver, index) => ({
        number: index + 1,
        info: receiver.info,
        status: await orWarn(receiver.status()),
      })),
    );
    if (options.json) {
      printJson(
        entries.map(({ number, info, status }) => ({ number, ...info, ...status, slots: status?.slots.map(slotJson) })),
      );
    } else if (entries.length > 0) {
      print(entries.map(({ number, info, status }) => format(number, info, status)).join("\n\n"));
    }
    return entries.every(({ status }) => status);
  });
}

function format(number: number, info: ReceiverInfo, status: ReceiverStatus | undefined): string {
  const facts = [
    ["Path", info.path],
    ["USB id", `${hex(info.vendorId)}:${hex(info.productId)}`],
    ["Serial", status?.serialNumber],
    ["Firmware", status?.firmware.map(({ kind, version }) => `${kind} ${version}`).join(", ")],
    ["Pairings left", status && String(status.remainingPairings ?? "no limit")],
    ["Unpairing", status?.replaces && "no; a new device replaces the old"],
    ["Slots taken", status && [status.slots.length, status.maxDevices ?? []].flat().join(" of ")],
  ].filter((row): row is string[] => Boolean(row[1]));
  const slots = (status?.slots ?? []).map(({ slot, name, kind, serialNumber = "", device }) => [
    `slot ${slot}`,
    name,
    kind,
    serialNumber,
    device?.online ? "" : "(asleep)",
  ]);
  return [`${number}  ${info.name}`, formatTable(facts, "   "), formatTable(slots, "     ")].filter(Boolean).join("\n");
}
