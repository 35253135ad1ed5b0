import type { Battery, Device } from "@hidkit/devices";
import type { Unsubscribe } from "@hidkit/hid-transport";
import type { Runtime } from "@hidkit/runtime";
import type { Broker } from "./broker.js";
import { announceBattery } from "./discovery.js";
import type { Settings } from "./settings.js";
import { batteryTopics, OFFLINE, ONLINE, topicLevel } from "./topics.js";

interface Followed {
  readonly stop: Unsubscribe;
  /** Set once it has told of a battery. */
  id?: string;
  isReading?: boolean;
}

/** Publishes batteries. It asks a device when it arrives or wakes, and otherwise only listens. */
export function publishBatteries(
  runtime: Pick<Runtime, "watchDevices">,
  broker: Broker,
  settings: Settings,
): Unsubscribe {
  const followed = new Map<Device, Followed>();

  function publish(device: Device, battery: Battery): void {
    const entry = followed.get(device);
    if (!entry) return;
    const { name } = device.info;
    entry.id ??= topicLevel(device.info.id);
    const { state, availability } = batteryTopics(settings, entry.id);
    broker.retain(state, JSON.stringify({ name, ...battery, percent: battery.percent ?? null }));
    for (const [topic, payload] of announceBattery(settings, entry.id, name)) broker.retain(topic, payload);
    broker.retain(availability, ONLINE);
  }

  async function ask(device: Device): Promise<void> {
    const entry = followed.get(device);
    if (!entry || entry.isReading) return;
    entry.isReading = true;
    // Its id is complete only once it has answered. One that is out of reach says when it is back.
    const battery = await device
      .probe()
      .then((answered) => (answered ? device.battery() : undefined))
      .catch(() => undefined);
    entry.isReading = false;
    if (battery) publish(device, battery);
  }

  function drop(device: Device, { stop, id }: Followed): void {
    stop();
    followed.delete(device);
    // A mouse on its cable is also still paired to its receiver.
    if (id && ![...followed.values()].some((twin) => twin.id === id))
      broker.retain(batteryTopics(settings, id).availability, OFFLINE);
  }

  const unwatch = runtime.watchDevices((devices) => {
    for (const [device, entry] of followed) if (!devices.includes(device)) drop(device, entry);
    for (const device of devices.filter((one) => !followed.has(one))) {
      const stop = device.onEvent((event) => {
        if (event.type === "battery" && followed.get(device)?.id) publish(device, event.battery);
        else if (event.type === "battery" || event.type === "awake") void ask(device);
      });
      followed.set(device, { stop });
      void ask(device);
    }
  });
  return () => {
    unwatch();
    for (const { stop } of followed.values()) stop();
    followed.clear();
  };
}
