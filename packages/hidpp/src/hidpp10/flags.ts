// Bits: Solaar and libratbag; cvuchener's hidpp for most of register 0x01. The first byte is the highest.
import type { Registers } from "../registers.js";
import { Register } from "./register-names.js";

/** Those for keys, buttons and rollers take that input away from the system. */
const NOTIFICATIONS = {
  numpadKeys: 0x800000,
  fLock: 0x400000,
  horizontalRoller: 0x200000,
  battery: 0x100000,
  extraButtons: 0x080000,
  verticalRoller: 0x040000,
  powerKeys: 0x020000,
  mediaKeys: 0x010000,
  multiTouch: 0x001000,
  softwarePresent: 0x000800,
  linkQuality: 0x000400,
  userInterface: 0x000200,
  wireless: 0x000100,
  configurationComplete: 0x000004,
  telephony: 0x000002,
  gestures3d: 0x000001,
} as const;

const INDIVIDUAL_FEATURES = {
  dpiButtons: 0x800000,
  smoothScroll: 0x400000,
  fastForwardRewind: 0x080000,
  enhancedKeyUsage: 0x040000,
  /** Off, the wheel's tilt sends buttons. */
  sideScroll: 0x020000,
  noHandDetection: 0x000030,
  softwareLeds: 0x000008,
  engine3d: 0x000004,
  noLockKeySound: 0x000001,
} as const;

export type NotificationFlag = keyof typeof NOTIFICATIONS;
export type IndividualFeature = keyof typeof INDIVIDUAL_FEATURES;

/** A register of switches. A device ignores the ones that it lacks, and forgets all with its power. */
export interface FlagRegister<Name extends string> {
  get(): Promise<Record<Name, boolean>>;
  /** Other programs share the register, so every bit that is not named stays. */
  set(change: Partial<Record<Name, boolean>>): Promise<void>;
}

function flagRegister<Name extends string>(
  registers: Registers,
  register: number,
  masks: Readonly<Record<Name, number>>,
): FlagRegister<Name> {
  const names = Object.keys(masks) as Name[];
  const maskOf = (chosen: Name[]) => chosen.reduce((all, name) => all | masks[name], 0);
  return {
    async get() {
      const bits = (await registers.read(register)).u24(0);
      return Object.fromEntries(names.map((name) => [name, (bits & masks[name]) !== 0])) as Record<Name, boolean>;
    },
    set: (change) =>
      registers.change(
        register,
        maskOf(names.filter((name) => change[name] !== undefined)),
        maskOf(names.filter((name) => change[name])),
      ),
  };
}

/** Register 0x00, of a device or a receiver. */
export function notificationFlags(registers: Registers): FlagRegister<NotificationFlag> {
  return flagRegister(registers, Register.notifications, NOTIFICATIONS);
}

/** Register 0x01. */
export function individualFeatures(registers: Registers): FlagRegister<IndividualFeature> {
  return flagRegister(registers, Register.individualFeatures, INDIVIDUAL_FEATURES);
}
