export type AtkErrorCode =
  /** The receiver says that its mouse is out of reach. */
  | "asleep"
  | "timeout"
  | "truncated"
  /** A reply, or a stored value, fails its checksum or makes no sense. */
  | "corrupt"
  | "refused"
  /** The mouse took a write, and then read back something else. */
  | "not-kept"
  /** A command or an address that could do harm. Nothing was sent. */
  | "not-allowed"
  | "unknown-sensor"
  | "unsupported"
  | "invalid-argument"
  | "absent"
  | "forbidden"
  | "unplugged"
  | "io";

/** Branch on `code`; the message is for people. */
export class AtkError extends Error {
  override readonly name = "AtkError";
  readonly code: AtkErrorCode;

  constructor(code: AtkErrorCode, message: string, options: { cause?: unknown } = {}) {
    super(message, options);
    this.code = code;
  }
}

export function hasCode(error: unknown, ...codes: AtkErrorCode[]): error is AtkError {
  return error instanceof AtkError && codes.includes(error.code);
}

/** For `catch`: these failures give nothing, and others go on. */
export function ignoring(...codes: AtkErrorCode[]): (error: unknown) => undefined {
  return (error) => {
    if (hasCode(error, ...codes)) return undefined;
    throw error;
  };
}

export function checkInteger(what: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new AtkError("invalid-argument", `${what} must be a whole number from ${min} to ${max}, not ${value}`);
}

export const hex = (value: number, digits = 2): string => `0x${value.toString(16).padStart(digits, "0")}`;
