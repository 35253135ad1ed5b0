// Layout: libratbag and cvuchener's notes; Solaar for register 0x51. The bytes of 0x57 are libratbag's alone.
import { checkRange, HidppError } from "../errors.js";
import { type Payload, wordBytes } from "../payload.js";
import type { Registers } from "../registers.js";
import { Register } from "./register-names.js";

const MODES = ["off", "on", "blink", "heartbeat", "slowOn", "slowOff"] as const;
const LED_COUNT = 6;

export type LegacyLedMode = (typeof MODES)[number];

/** LEDs count from 0. In the lists, one that the device lacks is `undefined`. */
export interface LegacyLeds {
  /** A mode without a name comes as its number. */
  getModes(): Promise<(LegacyLedMode | number | undefined)[]>;
  setMode(led: number, mode: LegacyLedMode): Promise<void>;
  /** Percentages, in steps of 10. */
  getBrightness(): Promise<(number | undefined)[]>;
  setBrightness(led: number, percent: number): Promise<void>;
  /** 0xRRGGBB. */
  getColor(): Promise<number>;
  setColor(rgb: number): Promise<void>;
}

/** Half a byte for each LED, the low half first. */
const halves = (reply: Payload): number[] => [...reply.slice(0, 3)].flatMap((byte) => [byte & 0x0f, byte >> 4]);

/** The zeros leave the other LEDs as they are. */
function only(led: number, value: number): number[] {
  checkRange("The LED", led, 0, LED_COUNT - 1);
  return [0, 1, 2].map((byte) => (byte === led >> 1 ? value << (4 * (led & 1)) : 0));
}

export function legacyLeds(registers: Registers): LegacyLeds {
  return {
    getModes: async () =>
      halves(await registers.read(Register.ledStatus)).map((code) => (code ? (MODES[code - 1] ?? code) : undefined)),
    async setMode(led, mode) {
      if (!MODES.includes(mode)) throw new HidppError("invalid-argument", `${mode} is not one of ${MODES.join(", ")}`);
      await registers.write(Register.ledStatus, only(led, MODES.indexOf(mode) + 1));
    },
    getBrightness: async () =>
      halves(await registers.read(Register.ledIntensity)).map((tenths) => tenths * 10 || undefined),
    async setBrightness(led, percent) {
      const tenths = Math.round(checkRange("The brightness", percent, 10, 100) / 10);
      await registers.write(Register.ledIntensity, only(led, tenths));
    },
    getColor: async () => (await registers.read(Register.ledColor)).u24(0),
    async setColor(rgb) {
      checkRange("The colour", rgb, 0, 0xffffff);
      await registers.write(Register.ledColor, [rgb >> 16, ...wordBytes(rgb & 0xffff)]);
    },
  };
}
