import type { MemoryImage } from "@hidkit/hidpp";
import type { DeviceInfo } from "../device.js";
import { cleanText } from "../identity.js";
import { checkVersion, formatBytes, Value } from "./value.js";

/** Every byte of a device's profile memory. Plain JSON, to be stored as it is. */
export interface ProfileBackup {
  readonly version: 1;
  readonly kind: "hidkit-profile-backup";
  readonly device: string;
  readonly productId: number;
  readonly format: string;
  /** The profile that was in use. */
  readonly active?: number;
  /** Hexadecimal, by sector number; `null` for one that could not be read. */
  readonly sectors: Readonly<Record<string, string | null>>;
  /** CRC-32 of the sectors. Their own checksums will not do, since a backup must be able to hold wrong ones. */
  readonly checksum: number;
}

const KIND = "hidkit-profile-backup";

function checksumOf(image: MemoryImage): number {
  let crc = ~0;
  for (const [sector, bytes = []] of [...image].sort(([a], [b]) => a - b)) {
    for (const byte of [sector & 0xff, ...bytes]) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    }
  }
  return ~crc >>> 0;
}

export function makeBackup(
  source: Pick<DeviceInfo, "name" | "productId"> & { readonly format: string; readonly active: number | undefined },
  image: MemoryImage,
): ProfileBackup {
  const { name, productId, format, active } = source;
  const sectors = Array.from(image, ([sector, bytes]) => [sector, bytes ? formatBytes(bytes, "") : null]);
  const checksum = checksumOf(image);
  return {
    version: 1,
    kind: KIND,
    device: name,
    productId,
    format,
    active,
    sectors: Object.fromEntries(sectors),
    checksum,
  };
}

function readSectors(sectors: Value): MemoryImage {
  return new Map(
    sectors.entries().map(([key, bytes]) => {
      if (!/^(0|[1-9]\d{0,3})$/.test(key)) bytes.fail("expected a sector's number");
      return [Number(key), bytes.raw === null ? undefined : Uint8Array.from(bytes.bytes())];
    }),
  );
}

export function imageOf(backup: ProfileBackup): MemoryImage {
  return readSectors(new Value(backup.sectors, ["sectors"]));
}

export function isProfileBackup(json: unknown): boolean {
  return typeof json === "object" && json !== null && Reflect.get(json, "kind") === KIND;
}

/** Takes parsed JSON. Throws a `ProfileError` if it is no backup, or a damaged one. */
export function readProfileBackup(json: unknown): ProfileBackup {
  const file = new Value(json);
  if (!isProfileBackup(json)) file.fail("this is not a backup of profile memory");
  const members = new Map(file.entries());
  const member = (name: string) => members.get(name) ?? file.missing(name);
  checkVersion(file, members.get("version"));
  const source = {
    name: cleanText(member("device").text()) ?? "",
    productId: member("productId").whole(),
    format: cleanText(member("format").text()) ?? "",
    active: members.get("active")?.whole(),
  };
  const backup = makeBackup(source, readSectors(member("sectors")));
  if (backup.checksum !== member("checksum").whole()) member("sectors").fail("the backup is damaged, or was edited");
  return backup;
}
