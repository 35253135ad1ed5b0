import type { ReceiverFamily, ReceiverLink } from "../model.js";

export interface Family {
  readonly productId: number;
  readonly maxDevices: number;
  /** The radio protocol, which a connection event names. */
  readonly protocol: number;
  /** Whether the descriptor declares DJ reports. Only Unifying sends input in them. */
  readonly declaresDj: boolean;
  /** The parts 1 to 4 of register 0xF1: version, build, other, bootloader. */
  readonly firmware: readonly number[];
}

export const FAMILIES: Readonly<Record<ReceiverFamily, Family>> = {
  unifying: {
    productId: 0xc52b,
    maxDevices: 6,
    protocol: 0x04,
    declaresDj: true,
    firmware: [0x2411, 0x0036, 0xaaac, 0x0209],
  },
  nano: { productId: 0xc52f, maxDevices: 1, protocol: 0x04, declaresDj: false, firmware: [0x3000, 0x0009] },
  lightspeed: {
    productId: 0xc539,
    maxDevices: 1,
    protocol: 0x0c,
    declaresDj: true,
    firmware: [0x3906, 0x0040, 0xaabe, 0x0209],
  },
  bolt: { productId: 0xc548, maxDevices: 6, protocol: 0x10, declaresDj: false, firmware: [] },
};

const VERSION = /^([\dA-F]{2})\.([\dA-F]{2})(?:\.B([\dA-F]{4}))?$/i;

export const maxDevices = (link: ReceiverLink): number => link.maxDevices ?? FAMILIES[link.family].maxDevices;

/** In the order of `Family.firmware`. */
export function firmwareParts({ family, firmware }: ReceiverLink): readonly (number | undefined)[] {
  if (!firmware || family === "bolt") return FAMILIES[family].firmware;
  const [main, other, bootloader] = [firmware.main, firmware.other, firmware.bootloader].map((text = "") => {
    const [, major, minor, build] = VERSION.exec(text) ?? [];
    return [major && major + minor, build].map((digits) => (digits ? Number.parseInt(digits, 16) : undefined));
  });
  return [main?.[0], main?.[1], other?.[0], bootloader?.[0]];
}

export function receiverLinkFault({ family, serial, firmware = {}, ...link }: ReceiverLink): string | undefined {
  const digits = family === "bolt" ? 32 : 8;
  if (typeof serial === "string" && (serial.length !== digits || /[^\dA-F]/i.test(serial))) {
    return `the receiver's serial must be ${digits} hexadecimal digits, not ${JSON.stringify(serial)}`;
  }
  const version = Object.values(firmware).find((text) => text !== undefined && !VERSION.test(text));
  if (version !== undefined)
    return `the receiver's firmware must read like 24.11.B0036, not ${JSON.stringify(version)}`;
  for (const [name, min, max] of [
    ["maxDevices", 1, 6],
    ["remainingPairings", 0, 250],
  ] as const) {
    const value = link[name] ?? min;
    if (!Number.isInteger(value) || value < min || value > max) return `${name} must be from ${min} to ${max}`;
  }
  return undefined;
}
