import { RelayError } from "./errors.js";

export const ID_BYTES = 5;

/**
 * An id as letters, digits and `_`, never starting with a digit, so that it is safe in a shell, a topic or a terminal.
 * Other bytes become `_xHH`, and `_` goes before a first digit. No two ids share a name.
 */
export function safeName(id: string): string {
  const escapeByte = (byte: string) => `_x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return id.replace(/\W|^_|_(?=x)/g, escapeByte).replace(/^\d/, "_$&");
}

/** A character for each byte of the text in UTF-8, as ids are held. */
export function asBytes(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

/** Throws unless a board may be given this id. */
export function checkRelayId(id: string): void {
  if (typeof id === "string" && /^[A-Za-z0-9]+$/.test(id) && id.length <= ID_BYTES) return;
  throw new RelayError("invalid-argument", `An id is 1 to ${ID_BYTES} letters or digits, not ${JSON.stringify(id)}`);
}
