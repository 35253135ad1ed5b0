// Layout: libratbag, and a G9's page as its owner read it. Logitech's software keeps names after the profile.
import { checkRange, HidppError } from "../../errors.js";
import { isBlank } from "../checksum.js";

const MARKER = new TextEncoder().encode("LGS02");
export const NAME_LENGTH = 23;
/** The marker, the profile's name and eleven macro names. */
const AREA_LENGTH = MARKER.length + 2 * NAME_LENGTH + 2 * 11 * 17;

const hasMarker = (after: Uint8Array): boolean =>
  after.length >= AREA_LENGTH && MARKER.every((byte, at) => after[at] === byte);

/** `after` is the rest of the page. */
export function readName(after: Uint8Array): string {
  if (!hasMarker(after)) return "";
  const units = new DataView(after.buffer, after.byteOffset + MARKER.length);
  const codes = Array.from({ length: NAME_LENGTH }, (_, at) => units.getUint16(2 * at, true));
  const end = codes.findIndex((code) => code === 0 || code === 0xffff);
  return String.fromCharCode(...(end < 0 ? codes : codes.slice(0, end)));
}

export function writeName(after: Uint8Array, name: string): void {
  if (name === readName(after)) return;
  checkRange("The length of a profile's name", name.length, 0, NAME_LENGTH);
  if (!hasMarker(after)) {
    const area = after.subarray(0, AREA_LENGTH);
    if (area.length < AREA_LENGTH || !(isBlank(area) || area.every((byte) => byte === 0))) {
      throw new HidppError(
        "invalid-argument",
        `There is no room for the name "${name}": other data follows the profile`,
      );
    }
    area.fill(0).set(MARKER);
  }
  const units = new DataView(after.buffer, after.byteOffset + MARKER.length);
  for (let at = 0; at < NAME_LENGTH; at++) units.setUint16(2 * at, name.charCodeAt(at) || 0, true);
}
