import type { HidDeviceInfo } from "@hidkit/hid-transport";
import type { Device, Inputs } from "./device.js";
import { DeviceError } from "./errors.js";
import { deviceId, nodeName, systemSerial } from "./identity.js";

export function isMouseNode(node: HidDeviceInfo): boolean {
  return node.collections.some(({ usagePage, usage }) => usagePage === 0x01 && usage === 0x02);
}

export function noInputs(name: string): Inputs {
  const refuse = () => Promise.reject(new DeviceError("unsupported", `${name} cannot divert its buttons or wheels`));
  return {
    controls: [],
    wheels: [],
    thumbSensors: [],
    divertControl: refuse,
    readControlDiversion: refuse,
    divertWheel: refuse,
    readWheelDiversion: refuse,
  };
}

/** A mouse with no protocol that we speak. Its node is never opened. `others` keeps ids apart where serials repeat. */
export function plainMouse(node: HidDeviceInfo, others: readonly Device[]): Device {
  const { vendorId, productId, path, driver } = node;
  const [name, serialNumber] = [nodeName(node), systemSerial(node)];
  const idBySerial = deviceId({ vendorId, productId, path, serial: serialNumber });
  const id = others.some(({ info }) => info.id === idBySerial) ? deviceId({ vendorId, productId, path }) : idBySerial;
  const connection = node.bus === "bluetooth" ? "bluetooth" : "usb";
  const inputs = noInputs(name);
  return {
    info: {
      id,
      path,
      name,
      aliases: [],
      kind: "mouse",
      vendorId,
      productId,
      serialNumber,
      connection,
      protocol: "HID",
      driver,
    },
    online: true,
    probe: async () => true,
    settings: async () => [],
    setting: async () => undefined,
    battery: async () => undefined,
    details: async () => ({ firmware: [] }),
    inputs: async () => inputs,
    onEvent: () => () => {},
  };
}
