import { HidError, type HidErrorCode } from "@hidkit/hid-transport";

export type RelayErrorCode =
  | "absent"
  | "ambiguous"
  | "forbidden"
  | "unplugged"
  | "closed"
  | "timeout"
  /** A reply is cut short, or replies keep contradicting each other. */
  | "malformed"
  /** The board took a command, and then reported something else. */
  | "refused"
  | "unsupported"
  | "invalid-argument"
  | "io";

/** Branch on `code`; the message is for people. */
export class RelayError extends Error {
  override readonly name = "RelayError";
  readonly code: RelayErrorCode;

  constructor(code: RelayErrorCode, message: string, options: { cause?: unknown } = {}) {
    super(message, options);
    this.code = code;
  }
}

const SHARED_CODES = ["absent", "forbidden", "unplugged", "closed", "timeout"] as const satisfies HidErrorCode[];

export function toRelayError(cause: unknown): RelayError {
  if (cause instanceof RelayError) return cause;
  const code = SHARED_CODES.find((shared) => cause instanceof HidError && cause.code === shared) ?? "io";
  return new RelayError(code, cause instanceof Error ? cause.message : String(cause), { cause });
}
