export type DeviceErrorCode =
  | "asleep"
  | "unplugged"
  | "timeout"
  | "refused"
  | "invalid-value"
  | "unknown-setting"
  | "unsupported"
  | "forbidden"
  | "ambiguous"
  | "absent"
  | "protocol";

/** Branch on `code`; the message is for people. */
export class DeviceError extends Error {
  override readonly name = "DeviceError";
  readonly code: DeviceErrorCode;

  constructor(code: DeviceErrorCode, message: string, options: { cause?: unknown } = {}) {
    super(message, options);
    this.code = code;
  }
}

/** One line, with the name once. */
export function describeProblem({ name, error }: { readonly name: string; readonly error: Error }): string {
  return error.message.startsWith(name) ? error.message : `${name}: ${error.message}`;
}
