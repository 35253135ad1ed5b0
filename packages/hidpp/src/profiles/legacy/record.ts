import { checkRange } from "../../errors.js";
import { intervalOf, SNAPPING_OFF, SNAPPING_ON } from "../../hidpp10/pointer.js";
import type { LegacySensor } from "../../hidpp10/sensors.js";
import type { MemoryImage } from "../memory.js";
import type { Binding, MacroStep, Profile } from "../model.js";
import { sameData } from "../same.js";
import { BINDING_LENGTH, decodeBinding, encodeBinding } from "./bindings.js";
import type { LegacyFormat } from "./formats.js";
import { asStored } from "./macro-writer.js";
import { readStages, STAGE_COUNT, writeStages } from "./stages.js";

/** A macro that has yet to be stored, and the button's bytes that will point at it. */
export interface PendingMacro {
  readonly slot: Uint8Array;
  readonly steps: readonly MacroStep[];
}

const STAGE_MASK = 0x7f;

/** The bytes of one profile, without its name and its place in the directory. */
export class ProfileRecord {
  readonly bytes: Uint8Array;
  readonly #format: LegacyFormat;
  readonly #sensor: LegacySensor;

  /** `bytes` is changed in place. */
  constructor(format: LegacyFormat, sensor: LegacySensor, bytes: Uint8Array) {
    this.bytes = bytes.subarray(0, format.size);
    this.#format = format;
    this.#sensor = sensor;
  }

  /** A mouse with five plain buttons at 800 dpi. */
  static plain(format: LegacyFormat, sensor: LegacySensor): ProfileRecord {
    const record = new ProfileRecord(format, sensor, new Uint8Array(format.size));
    for (const { at, usual } of Object.values(format.extra)) record.bytes[at] = usual;
    if (format.angleSnapping) record.bytes[format.angleSnapping] = SNAPPING_OFF;
    const button = (_: unknown, at: number): Binding =>
      at < 5 ? { type: "mouse", buttons: 1 << at } : { type: "disabled" };
    const buttons = Array.from({ length: format.buttons.count }, button);
    record.write({ dpi: [{ x: 800 }], reportRateHz: 500, color: 0xff0000, buttons }, new Map());
    return record;
  }

  get buttonSlots(): Uint8Array[] {
    const { at, count } = this.#format.buttons;
    return Array.from({ length: count }, (_, index) =>
      this.bytes.subarray(at + BINDING_LENGTH * index).subarray(0, BINDING_LENGTH),
    );
  }

  /** `image` holds the macros. */
  read(image: MemoryImage): Profile {
    const { color, angleSnapping, defaultStage, reportRate, extra } = this.#format;
    const dpi = readStages(this.#format, this.#sensor, this.bytes);
    const extras = Object.entries(extra).map(([name, { at, bit, zero = 0 }]) => [
      name,
      bit ? (this.#byte(at) & bit) !== 0 : this.#byte(at) - zero,
    ]);
    return {
      ...(this.#byte(reportRate) > 0 && { reportRateHz: Math.round(1000 / this.#byte(reportRate)) }),
      ...(dpi && { dpi }),
      defaultStage: (this.#byte(defaultStage) & STAGE_MASK) + 1,
      ...(color !== undefined && {
        color: this.bytes.subarray(color, color + 3).reduce((rgb, byte) => (rgb << 8) | byte, 0),
      }),
      ...(angleSnapping !== undefined && { angleSnapping: this.#byte(angleSnapping) === SNAPPING_ON }),
      buttons: this.buttonSlots.map((slot) => decodeBinding(slot, image)),
      extra: Object.fromEntries(extras),
    };
  }

  /** Changes the bytes of the values that differ, and no others. */
  write(profile: Profile, image: MemoryImage): PendingMacro[] {
    const [format, old] = [this.#format, this.read(image)];
    const changed = <Key extends keyof Profile>(key: Key) =>
      sameData(profile[key], old[key]) ? undefined : profile[key];
    const [dpi, hz, color, snapping] = [
      changed("dpi"),
      changed("reportRateHz"),
      changed("color"),
      changed("angleSnapping"),
    ];
    if (dpi) writeStages(format, this.#sensor, this.bytes, dpi);
    if (hz !== undefined) this.bytes[format.reportRate] = intervalOf(hz);
    if (color !== undefined && format.color !== undefined)
      this.bytes.set([color >> 16, color >> 8, color], format.color);
    if (snapping !== undefined && format.angleSnapping)
      this.bytes[format.angleSnapping] = snapping ? SNAPPING_ON : SNAPPING_OFF;
    // With fewer stages, the old default may be gone.
    const shortened = dpi && dpi.length !== old.dpi?.length ? Math.min(old.defaultStage ?? 1, dpi.length) : undefined;
    const stage = changed("defaultStage") ?? shortened;
    if (stage !== undefined)
      this.#setBits(format.defaultStage, STAGE_MASK, checkRange("The default stage", stage, 1, STAGE_COUNT) - 1);
    for (const [name, { at, bit, zero = 0 }] of Object.entries(format.extra)) {
      const value = profile.extra?.[name];
      if (value !== undefined) this.#setBits(at, bit ?? 0xff, bit ? bit * Number(value) : Number(value) + zero);
    }
    return this.buttonSlots.flatMap((slot, index) => writeButton(slot, profile.buttons?.[index], old.buttons?.[index]));
  }

  #byte(at: number): number {
    return this.bytes[at] ?? 0;
  }

  #setBits(at: number, mask: number, bits: number): void {
    this.bytes[at] = (this.#byte(at) & ~mask) | (bits & mask);
  }
}

function writeButton(slot: Uint8Array, binding: Binding | undefined, old: Binding | undefined): PendingMacro[] {
  if (!binding || sameData(binding, old)) return [];
  if (binding.type !== "macro") slot.set(encodeBinding(binding));
  else if (old?.type !== "macro" || !sameData(asStored(binding.steps), old.steps))
    return [{ slot, steps: binding.steps }];
  return [];
}
