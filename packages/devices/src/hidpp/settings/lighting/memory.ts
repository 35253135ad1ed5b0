// Most devices cannot say what they show, and an effect is written whole. So a write of one part builds on the last.
import { checkSettingValue } from "../../../setting-value.js";
import { type Look, PART_NAMES, PARTS } from "./look.js";

/** Holds one text for one device, from one run of a program to the next. */
export interface LightingStore {
  load(): string | undefined | Promise<string | undefined>;
  save(text: string): void | Promise<void>;
}

/** Never the source of a reading. */
export interface LightingMemory {
  /** By zone index. */
  readonly zones: Map<number, Look>;
  /** 0xRRGGBB by LED id, and under `ALL_KEYS` the colour of the rest. */
  readonly keys: Map<number, number>;
}

export const ALL_KEYS = 0;

export function formatMemory({ zones, keys }: LightingMemory): string {
  return JSON.stringify({ version: 1, zones: [...zones], keys: [...keys] });
}

/** It only saves typing, so one that is damaged counts as empty. */
export function parseMemory(text: string | undefined): LightingMemory {
  try {
    const saved = JSON.parse(text ?? "");
    const memory: LightingMemory = { zones: new Map(saved.zones), keys: new Map(saved.keys) };
    for (const look of memory.zones.values()) {
      for (const name of PART_NAMES)
        checkSettingValue({ ...PARTS[name].domain, name }, look[name] ?? PARTS[name].resting);
    }
    if (saved.version === 1 && [...memory.keys].flat().every((number) => number === (number & 0xffffff))) return memory;
  } catch {}
  return { zones: new Map(), keys: new Map() };
}
