import type { Unsubscribe } from "@hidkit/hid-transport";
import { changeHost, controls } from "@hidkit/hidpp";
import type { Device } from "../device.js";
import { withHidpp } from "./with-hidpp.js";

/** An Easy-Switch key. A mouse's button, which steps through the hosts, is no control and cannot be seen. */
export interface HostKey {
  readonly control: number;
  /** From 1. */
  readonly host: number;
  readonly divertable: boolean;
  /** It can report a press, and still act on it. */
  readonly reports: boolean;
}

const HOST_CONTROLS = [0xd1, 0xd2, 0xd3];

export async function listHostKeys(device: Device): Promise<HostKey[]> {
  const all = await withHidpp(device, async (hidpp) => (await hidpp.feature(controls))?.describe());
  return (all ?? []).flatMap(({ id, flags }) => {
    const host = HOST_CONTROLS.indexOf(id) + 1;
    return host
      ? [{ control: id, host, divertable: flags.includes("divertable"), reports: flags.includes("analytics") }]
      : [];
  });
}

/** Has those of the keys that can do so report their presses, until the device loses power. */
export async function armHostKeys(device: Device, keys: readonly HostKey[]): Promise<void> {
  await withHidpp(device, async (hidpp) => {
    const reporting = await hidpp.feature(controls);
    for (const { control, reports } of keys) if (reports) await reporting?.setReporting(control, { analytics: true });
  });
}

/** Hears the host, from 1, that the device's own key is taking it to. One press may be told more than once. */
export async function onHostKey(device: Device, listener: (host: number) => void): Promise<Unsubscribe> {
  const stops = await withHidpp(device, async (hidpp) => {
    const [hosts, reporting] = [await hidpp.feature(changeHost), await hidpp.feature(controls)];
    return [
      hosts?.onLeaving(({ to }) => listener(to + 1)),
      reporting?.onAnalytics((events) => {
        for (const { id } of events) if (HOST_CONTROLS.includes(id)) listener(HOST_CONTROLS.indexOf(id) + 1);
      }),
    ];
  });
  return () => {
    for (const stop of stops ?? []) stop?.();
  };
}
