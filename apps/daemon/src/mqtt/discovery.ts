// Home Assistant's MQTT discovery: https://www.home-assistant.io/integrations/switch.mqtt/ and sensor.mqtt/
import type { Settings } from "./settings.js";
import { batteryTopics, ownTopic, relayTopics } from "./topics.js";

export type Announcement = readonly [topic: string, payload: string];

/** The topics, unique ids and device identifiers are usbrelayd's, so that Home Assistant keeps its entities. */
export function announceRelays(settings: Settings, id: string, channels: number, readable: boolean): Announcement[] {
  const { commands, states, availability } = relayTopics(settings, id);
  return Array.from({ length: channels }, (_, index) => index + 1).flatMap((channel) =>
    announce(settings, "switch", `${id}_${channel}`, availability, {
      name: `USB Relay ${id}_${channel}`,
      device: { identifiers: [id], name: id, manufacturer: "USBRELAY", model: `Relays: ${channels}` },
      command_topic: `${commands}${channel}`,
      state_topic: `${states}${channel}`,
      // "None" is its word for unknown.
      value_template: "{{ value if value in ('ON', 'OFF') else 'None' }}",
      payload_on: "ON",
      payload_off: "OFF",
      state_on: "ON",
      state_off: "OFF",
      optimistic: !readable,
      qos: 0,
      retain: settings.restore,
    }),
  );
}

export function announceBattery(settings: Settings, id: string, name: string): Announcement[] {
  const { state, availability } = batteryTopics(settings, id);
  const identifier = `hidkit_${settings.name}_${id}`;
  return announce(settings, "sensor", `${identifier}_battery`, availability, {
    name: "Battery",
    device: { identifiers: [identifier], name },
    device_class: "battery",
    state_class: "measurement",
    unit_of_measurement: "%",
    state_topic: state,
    value_template: "{{ value_json.percent }}",
    json_attributes_topic: state,
  });
}

function announce(
  settings: Settings,
  kind: string,
  uniqueId: string,
  ownAvailability: string,
  entity: object,
): Announcement[] {
  if (!settings.discovery) return [];
  const availability = [{ topic: ownTopic(settings, "availability") }, { topic: ownAvailability }];
  const payload = { unique_id: uniqueId, ...entity, availability, availability_mode: "all" };
  return [[`${settings.discovery}/${kind}/${uniqueId}/config`, JSON.stringify(payload)]];
}
