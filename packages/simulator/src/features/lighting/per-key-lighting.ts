import { be16, be32 } from "../../bytes.js";
import { type Feature, type Params, refuse, type Unit } from "../feature.js";
import { showFrame, stage } from "./key-frame.js";
import { lightsOf } from "./traits.js";

const blockAt = ({ model }: Unit, params: Params) => lightsOf(model).blocks[params.u16(0)] ?? refuse();

/** 0x8080. Real keyboards also have a 64-byte report, which holds 14 keys where the long one holds 3. */
export const perKeyLighting: Feature = {
  0: ({ model }) => be16(Object.keys(lightsOf(model).blocks).reduce((mask, bit) => mask | Number(bit), 0)),
  1: (unit, params) => [...be16(blockAt(unit, params).length), 0xff, 0xff, 0xff],
  2(unit, params) {
    const ids = blockAt(unit, params).slice(params.u16(2), params.u16(2) + 3);
    const colorOf = (id: number) => be32(unit.state.lighting.keys[(params.u16(0) << 8) | id] ?? 0).slice(1);
    return [...params.bytes.slice(0, 4), ...ids.flatMap((id) => [id, ...colorOf(id)])];
  },
  3(unit, params) {
    blockAt(unit, params);
    const end = 4 + 4 * params.u16(2);
    if (end > params.bytes.length) refuse();
    for (let at = 4; at < end; at += 4) stage(unit, (params.u16(0) << 8) | params.u8(at), params, at + 1);
    return [];
  },
  4(unit, params) {
    for (const id of blockAt(unit, params)) stage(unit, (params.u16(0) << 8) | id, params, 2);
    return [];
  },
  5: showFrame,
};
