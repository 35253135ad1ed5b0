import type { Unsubscribe } from "@hidkit/hid-transport";
import type { BatteryReading } from "../battery.js";
import type { HidppDevice } from "../device.js";
import { unlessRefused } from "../errors.js";
import type { ReportRate } from "../features/report-rate.js";
import { DIRECT_INDEX } from "../message.js";
import { Registers } from "../registers.js";
import { type LegacyActiveProfile, legacyActiveProfile } from "./active-profile.js";
import { onBatteryNotice } from "./battery.js";
import {
  type FlagRegister,
  type IndividualFeature,
  individualFeatures,
  type NotificationFlag,
  notificationFlags,
} from "./flags.js";
import { fnSwapRegister, illuminationRegister, type RegisterSwitch } from "./keyboard.js";
import { type LegacyLeds, legacyLeds } from "./leds.js";
import { LegacyMemory } from "./memory.js";
import { type LegacyAbility, type LegacyModel, legacyModel } from "./models.js";
import {
  type LegacyResolution,
  type LegacySurface,
  legacyReportRate,
  legacyResolution,
  legacySurface,
} from "./pointer.js";
import { Register } from "./register-names.js";

/** A HID++ 1.0 device, with the parts that its model is known to have. */
export interface LegacyDevice {
  readonly model: LegacyModel | undefined;
  readonly notifications: FlagRegister<NotificationFlag>;
  readonly features: FlagRegister<IndividualFeature>;
  readonly fnSwap?: RegisterSwitch;
  readonly illumination?: RegisterSwitch;
  readonly resolution?: LegacyResolution;
  readonly surface?: LegacySurface;
  readonly reportRate?: ReportRate;
  readonly leds?: LegacyLeds;
  readonly memory?: LegacyMemory;
  readonly activeProfile?: LegacyActiveProfile;
  /** Turns the device's battery notices on, and on again whenever its link comes up. */
  watchBattery(listener: (reading: BatteryReading) => void): Promise<Unsubscribe>;
}

const productIds = new WeakMap<HidppDevice, number>();
const opened = new WeakMap<HidppDevice, Promise<LegacyDevice>>();

/** Spares `openLegacy` asking the receiver, which the oldest ones cannot answer. */
export function noteProductId(device: HidppDevice, productId: number): void {
  productIds.set(device, productId);
}

/** Nothing for HID++ 2.0. A device always gives the same object. */
export async function openLegacy(device: HidppDevice): Promise<LegacyDevice | undefined> {
  if ((device.protocol ?? (await device.ping())).major !== 1) return undefined;
  let legacy = opened.get(device);
  if (!legacy) {
    legacy = productIdOf(device).then((id) => assemble(device, id === undefined ? undefined : legacyModel(id)));
    opened.set(device, legacy);
    legacy.catch(() => opened.delete(device));
  }
  return legacy;
}

async function productIdOf(device: HidppDevice): Promise<number | undefined> {
  const { channel, index } = device;
  if (productIds.has(device)) return productIds.get(device);
  if (index === DIRECT_INDEX || index === 0) return channel.info.productId;
  const record = new Registers(channel, DIRECT_INDEX).readLong(Register.receiverInformation, [0x20 + index - 1]);
  return (await unlessRefused(record))?.u16(3);
}

function assemble(device: HidppDevice, model: LegacyModel | undefined): LegacyDevice {
  const { registers } = device;
  const { sensor, leds, profiles } = model ?? {};
  const part = <T>(ability: LegacyAbility, create: (registers: Registers) => T) =>
    model?.has?.includes(ability) ? create(registers) : undefined;
  const notifications = notificationFlags(registers);
  return {
    model,
    notifications,
    features: individualFeatures(registers),
    fnSwap: part("fnSwap", fnSwapRegister),
    illumination: part("illumination", illuminationRegister),
    reportRate: part("reportRate", legacyReportRate),
    resolution: sensor && legacyResolution(registers, sensor),
    surface: sensor?.perAxis ? legacySurface(registers) : undefined,
    leds: leds && legacyLeds(registers),
    memory: profiles && new LegacyMemory(device),
    activeProfile: profiles && legacyActiveProfile(registers),
    async watchBattery(listener) {
      const enable = () => unlessRefused(notifications.set({ battery: true }));
      const stops = [
        onBatteryNotice(device, listener),
        // If this fails, the device is gone again, and its next link-up brings another try.
        device.onPresence((presence) => presence === "link-up" && enable().catch(() => {})),
      ];
      const stop = () => {
        for (const each of stops) each();
      };
      try {
        await enable();
      } catch (error) {
        stop();
        throw error;
      }
      return stop;
    },
  };
}
