// Devices as a config's conditions see them.
import type { MatchedDevice } from "@hidkit/config";
import type { DeviceInfo } from "@hidkit/devices";

/** A mouse of which only the name is known, if that. */
export function mouseNamed(name = ""): MatchedDevice {
  return { id: "", name, aliases: [], vendorId: 0, productId: 0, category: "mouse" };
}

export function matchedOf(info: DeviceInfo): MatchedDevice {
  const category = (["mouse", "trackball", "touchpad", "keyboard"] as const).find((kind) => kind === info.kind);
  return { ...info, category };
}
