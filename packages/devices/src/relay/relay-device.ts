import type { HidConnection } from "@hidkit/hid-transport";
import { RelayBoard, RelayError, type RelayErrorCode } from "@hidkit/relay";
import type { DeviceInfo } from "../device.js";
import type { AttachedDevice, DriverContext } from "../driver.js";
import { DeviceError, type DeviceErrorCode } from "../errors.js";
import { toggle } from "../hidpp/settings/adapter.js";
import { presentSetting } from "../hidpp/settings/present.js";
import { shared } from "../hidpp/settings/shared.js";
import { deviceId } from "../identity.js";
import { plainMouse } from "../plain-mouse.js";

const CODES: Record<RelayErrorCode, DeviceErrorCode> = {
  absent: "absent",
  ambiguous: "ambiguous",
  forbidden: "forbidden",
  unplugged: "unplugged",
  closed: "unplugged",
  timeout: "timeout",
  malformed: "protocol",
  refused: "refused",
  unsupported: "unsupported",
  "invalid-argument": "invalid-value",
  io: "protocol",
};

async function guard<T>(job: () => Promise<T>): Promise<T> {
  try {
    return await job();
  } catch (cause) {
    throw cause instanceof RelayError ? new DeviceError(CODES[cause.code], cause.message, { cause }) : cause;
  }
}

function describe({ node, id, name, product, family, readable }: RelayBoard): DeviceInfo {
  const { vendorId, productId, path, driver } = node;
  const label = /^\w+$/.test(id) ? id : name;
  return {
    // Every Ucreatefun board has the same serial.
    id: deviceId({ vendorId, productId, path, serial: readable ? label : undefined }),
    path,
    name: `${product} ${label}`.trim(),
    aliases: label ? [label] : [],
    kind: "relay",
    vendorId,
    productId,
    serialNumber: label || undefined,
    connection: "usb",
    protocol: family,
    driver,
  };
}

export async function attachRelay(connection: HidConnection, context: DriverContext): Promise<AttachedDevice> {
  const board = await guard(() => RelayBoard.attach(connection, context));
  const readAll = shared(() => board.read());
  const settings = Array.from({ length: board.channels }, (_, index) => {
    const read = board.readable ? async () => (await readAll())[index] === true : undefined;
    return presentSetting(
      toggle(`relay.${index + 1}`, read, (on) => board.set(index + 1, on)),
      guard,
    );
  });
  let online = true;
  return {
    // Like a plain mouse, it has no battery, no events and nothing to divert.
    ...plainMouse(board.node, []),
    get info() {
      return describe(board);
    },
    get online() {
      return online;
    },
    relay: board,
    probe: () =>
      board.read().then(
        () => online,
        () => false,
      ),
    settings: async (options) => settings.filter(({ writeOnly }) => !writeOnly || options?.writeOnly),
    setting: async (name) => settings.find((setting) => setting.name === name),
    remove() {
      online = false;
    },
  };
}
