import { DeviceError } from "../errors.js";
import type { DeviceReceiver } from "./receiver.js";

/**
 * Picks a receiver by list number (from 1), path, part of its name or serial, in any case; with no selector, the only
 * one. Rejects with `absent` or `ambiguous`, listing the candidates.
 */
export async function selectReceiver(receivers: readonly DeviceReceiver[], selector?: string): Promise<DeviceReceiver> {
  if (receivers.length === 0) throw new DeviceError("absent", "No receiver was found");
  const matches = selector === undefined ? receivers : await matching(receivers, selector.trim().toLowerCase());
  const list = (some: readonly DeviceReceiver[]) =>
    some.map((one) => `${receivers.indexOf(one) + 1} (${one.info.name})`).join(", ");
  if (matches.length > 1) {
    const cause = selector === undefined ? "There are several receivers" : `"${selector}" matches several receivers`;
    throw new DeviceError("ambiguous", `${cause}; give a number: ${list(matches)}`);
  }
  if (matches[0]) return matches[0];
  throw new DeviceError("absent", `No receiver matches "${selector}"; the receivers are ${list(receivers)}`);
}

async function matching(receivers: readonly DeviceReceiver[], wanted: string): Promise<DeviceReceiver[]> {
  if (/^\d{0,2}$/.test(wanted)) return receivers.filter((_, index) => index + 1 === Number(wanted));
  const named = receivers.filter(
    ({ info }) => info.path.toLowerCase() === wanted || info.name.toLowerCase().includes(wanted),
  );
  if (named.length > 0) return named;
  const statuses = await Promise.all(receivers.map((receiver) => receiver.status().catch(() => undefined)));
  return receivers.filter((_, index) => statuses[index]?.serialNumber?.toLowerCase() === wanted);
}
