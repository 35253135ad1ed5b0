import { AtkError, type AtkErrorCode } from "@hidkit/atk";
import { DeviceError, type DeviceErrorCode } from "../errors.js";
import { toDeviceError } from "../hidpp/translate-error.js";

const CODES: Record<AtkErrorCode, DeviceErrorCode> = {
  asleep: "asleep",
  timeout: "timeout",
  truncated: "protocol",
  corrupt: "protocol",
  refused: "refused",
  "not-kept": "refused",
  "not-allowed": "unsupported",
  "unknown-sensor": "unsupported",
  unsupported: "unsupported",
  "invalid-argument": "invalid-value",
  absent: "absent",
  forbidden: "forbidden",
  unplugged: "unplugged",
  io: "protocol",
};

export function fromAtkError(cause: unknown, deviceName: string): DeviceError {
  if (!(cause instanceof AtkError)) return toDeviceError(cause, deviceName);
  return new DeviceError(CODES[cause.code], `${deviceName}: ${cause.message}`, { cause });
}
