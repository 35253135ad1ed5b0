// Layout: Solaar and its captures of a K800. Register 0x17 is known from that capture alone.
import type { Registers } from "../registers.js";
import { Register } from "./register-names.js";

export interface RegisterSwitch {
  get(): Promise<boolean>;
  set(on: boolean): Promise<void>;
}

function registerSwitch(registers: Registers, register: number, mask: number, on: number, off: number): RegisterSwitch {
  return {
    get: async () => ((await registers.read(register)).u24(0) & mask) === on,
    set: (value) => registers.change(register, mask, value ? on : off),
  };
}

/** On, the F keys have their special functions unless Fn is held. */
export function fnSwapRegister(registers: Registers): RegisterSwitch {
  return registerSwitch(registers, Register.fnSwap, 0x000100, 0x000100, 0);
}

export function illuminationRegister(registers: Registers): RegisterSwitch {
  return registerSwitch(registers, Register.illumination, 0x0000ff, 1, 2);
}
