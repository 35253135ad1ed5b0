// What 0x8080 and 0x8081 have in common.
import type { Params, Unit } from "../feature.js";

/** Takes the colour at `offset`. An LED that the device lacks is passed over. */
export function stage({ state }: Unit, id: number, params: Params, offset: number): void {
  const { stagedKeys } = state.lighting;
  if (id in stagedKeys) stagedKeys[id] = (params.u8(offset) << 16) | params.u16(offset + 1);
}

export function showFrame({ state }: Unit): number[] {
  state.lighting.keys = { ...state.lighting.stagedKeys };
  return [];
}
