import { be16, bits } from "../bytes.js";
import type { Control } from "../model.js";
import { type Feature, type Params, refuse, type Unit } from "./feature.js";

/** In the order of their value and valid bits in a request, each with the table flag that allows it. */
const SWITCHES = [
  ["diverted", 0x20],
  ["persistent", 0x40],
  ["rawXY", 0x100],
  ["forceRawXY", 0x200],
] as const;

const table = ({ model }: Unit) => model.controls.filter((control) => control.id);
const count = (unit: Unit) => [table(unit).length];
const find = (unit: Unit, id: number) => table(unit).find((control) => control.id === id) ?? refuse();

function describe(unit: Unit, params: Params): number[] {
  const { id = 0, task = 0, flags = 0, position = 0, group = 0, groupMask = 0 } = table(unit)[params.u8(0)] ?? refuse();
  return [...be16(id), ...be16(task), flags & 0xff, position, group, groupMask, flags >> 8];
}

function mayRemap(from: Control, to: Control): boolean {
  return from === to || Boolean(to.group && (from.groupMask ?? 0) & (1 << (to.group - 1)));
}

/** 0x1B00 to 0x1B03: the table can be read, and nothing diverted. */
export const controlTable: Feature = { 0: count, 1: (unit, params) => describe(unit, params).slice(0, 5) };

export const controls: Feature = {
  0: count,
  1: describe,
  2({ state }, params) {
    const reporting = state.controls[params.u16(0)] ?? refuse();
    const flags = bits(...SWITCHES.flatMap(([name]) => [reporting[name], false]));
    return [...be16(params.u16(0)), flags, ...be16(reporting.remap)];
  },
  3(unit, params) {
    const control = find(unit, params.u16(0));
    const reporting = unit.state.controls[params.u16(0)] ?? refuse();
    const remap = params.u16(3);
    if (remap) reporting.remap = mayRemap(control, find(unit, remap)) ? remap : refuse();
    SWITCHES.forEach(([name, capability], index) => {
      const pair = params.u8(2) >> (2 * index);
      if (pair & 2 && (control.flags ?? 0) & capability) reporting[name] = Boolean(pair & 1);
    });
    return params.bytes.slice(0, 6);
  },
};

export function announceHeld(unit: Unit, ids: readonly number[]): void {
  unit.notify(0x1b04, 0, ids.slice(0, 4).flatMap(be16));
}

export function announceRawXY(unit: Unit, dx: number, dy: number): void {
  unit.notify(0x1b04, 1, [...be16(dx), ...be16(dy)]);
}
