// From mgrundkoetter/hygrolog's captures of an RC-4H Pro. Assumed: the USB strings, the sign flag on samples, and that
// written parameters take effect only with the commit.
import { be16, be32, fit, utf8 } from "../bytes.js";
import type { GadgetPlace } from "../gadget.js";
import { type Sample, shed, summarize } from "./climate.js";
import { checksum, hostOffsetS, type LoggerParts, loggerParts, worldTime } from "./wire.js";

export interface ElitechState {
  /** 352 bytes. What the logger keeps up itself, such as the clock, is filled in when they are read. */
  parameters: number[];
  /** Of UTC. */
  clockAheadS: number;
  recording: { start: number; count: number };
  refusesWrites: boolean;
}

const RECORDING_START = Date.UTC(2026, 0, 12, 9, 0, 0) / 1000;
const [PARAMETER_BYTES, STATISTICS_BYTES] = [352, 368];
const COMMIT_MS = 800;

const flagged = (value: number) => be16(value < 0 ? 0x8000 - value : value);

function dateBytes(time: number): number[] {
  const [year = 0, month = 0, ...rest] = new Date(time * 1000).toISOString().split(/\D/, 6).map(Number);
  return [year - 2000, month, 0x98, ...rest];
}

/** `parts` are by offset. */
function patched(bytes: readonly number[], parts: Record<number, readonly number[]>): number[] {
  const result = [...bytes];
  for (const [offset, part] of Object.entries(parts)) result.splice(Number(offset), part.length, ...part);
  return result;
}

function reply(request: ArrayLike<number>, amount: number, payload: readonly number[]): number[][] {
  const bytes = [0x33, 0xcc, 0, payload.length + 12, ...fit(request, 9).slice(4), 0, amount, ...payload];
  return [[...bytes, checksum(bytes)]];
}

export function createElitech(place: GadgetPlace): LoggerParts<ElitechState> {
  const now = worldTime(place);
  const clockAheadS = hostOffsetS(RECORDING_START);
  const state: ElitechState = {
    parameters: patched(fit([], PARAMETER_BYTES), {
      1: utf8(`EEFX${String(place.serial).padStart(9, "0").slice(-9)}`),
      16: utf8("0000001"),
      32: [0x99, 0x60, 0, 0, (Math.trunc(clockAheadS / 3600) + 24) % 24, 0, 0x1b, 0xc4],
      40: dateBytes(RECORDING_START - 120),
      66: be32(64_000),
      76: be16(60),
      80: [4000, 4000, 150, -20, -4000].flatMap(flagged),
      112: [900, 100].flatMap(flagged),
      152: utf8("Temperature recording."),
    }),
    clockAheadS,
    recording: { start: RECORDING_START, count: 1000 },
    refusesWrites: false,
  };
  let written: Record<number, number[]> = {};

  function parameters(): number[] {
    const { count } = state.recording;
    const live = shed(count);
    return patched(state.parameters, {
      31: [0x14],
      37: [count > 0 ? 7 : 4],
      72: be16(count),
      126: flagged(live.humidity),
      134: [...flagged(live.temperature), ...dateBytes(now() + state.clockAheadS)],
    });
  }

  function statistics(): number[] {
    const { start, count } = state.recording;
    const summary = (quantity: keyof Sample) => {
      const { max, min, mean } = summarize(Array.from({ length: count }, (_, index) => shed(index)[quantity]));
      return [max, min, mean].flatMap((value) => fit(flagged(count > 0 ? value : 4000), 8));
    };
    const head = count > 0 ? [...fit([1], 8), ...dateBytes(start)] : [];
    return patched(fit(head, STATISTICS_BYTES), { 144: summary("temperature"), 176: summary("humidity") });
  }

  function point(index: number): number[] {
    const { temperature, humidity } = shed(index);
    return index < state.recording.count ? [...flagged(temperature), ...flagged(humidity)] : [255, 255, 255, 255];
  }

  function commit(): void {
    state.parameters = patched(state.parameters, written).slice(0, PARAMETER_BYTES);
    written = {};
    const [year = 0, month = 1, , day, hour, minute, second] = state.parameters.slice(40, 47);
    state.clockAheadS = Date.UTC(2000 + year, month - 1, day, hour, minute, second) / 1000 - now();
    state.recording.count = 0;
  }

  function answer(request: Uint8Array): number[][] {
    const [first, second, , length = 0, command, sub, , high = 0, low = 0, , amount = 0] = request;
    if (first !== 0x33 || second !== 0xcc || checksum(request.slice(0, length - 1)) !== request[length - 1]) return [];
    const address = high * 256 + low;
    if (command === 0x01) {
      const points = Array.from({ length: Math.min(amount, 13) }, (_, index) => point(address + index));
      return reply(request, points.length, points.flat());
    }
    if (command === 0x05 && address >= STATISTICS_BYTES) return reply([0, 0, 0, 0, 0x03], 1, [0xe3]);
    if (command === 0x03 || command === 0x05) {
      const data = (command === 0x03 ? parameters() : statistics()).slice(address, address + Math.min(amount, 52));
      return reply(request, data.length, data);
    }
    if (command !== 0x04 && !(command === 0xc0 && sub === 0x02)) return [];
    if (state.refusesWrites) return reply(request, 1, [0]);
    if (command === 0x04) written[address] = [...request.slice(11, length - 1)];
    else commit();
    return reply(request, 1, [1]);
  }

  const identity = { productId: 0x9001, manufacturer: "Elitech", product: "RC-4H Pro" };
  return loggerParts(place, identity, state, { answer, busyMs: (request) => (request[4] === 0xc0 ? COMMIT_MS : 0) });
}
