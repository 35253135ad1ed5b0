// From the requests and parsers of ct-Open-Source/SLOG-Temperature-Logger-Tools. Assumed: the replies' headers, how
// records are packed, that a write leaves them alone, and that an alarm names its worst sample.
import { be16, be32, fit, utf8 } from "../bytes.js";
import type { GadgetPlace } from "../gadget.js";
import { fridge, type Sample, summarize } from "./climate.js";
import { checksum, hostOffsetS, type LoggerParts, loggerParts, worldTime } from "./wire.js";

export interface MesavssState {
  /** 13 bytes. */
  serial: number[];
  /** Of UTC. */
  clockAheadS: number;
  startDelayS: number;
  intervalS: number;
  /** In tenths: temperature high and low, then humidity high and low. */
  limits: [number, number, number, number];
  recording: { start: number; intervalS: number; count: number };
  recordsPerReport: number;
  /** A download stops after this many records. */
  downloadLimit: number;
  /** A shorter interval is raised to this. */
  minIntervalS: number;
  refusesWrites: boolean;
  selfCheckCode: number;
  keyCode: number;
}

const RECORDING_START = Date.UTC(2026, 1, 6, 15, 44, 36) / 1000;
const biased = (temperature: number) => be16(temperature + 2000);

function frame(command: number, payload: readonly number[]): number[] {
  const bytes = [0x55, 0xaa, 0, command, 0, payload.length, ...payload];
  return [...bytes, checksum(bytes)];
}

export function createMesavss(place: GadgetPlace, quirks: Partial<MesavssState> = {}): LoggerParts<MesavssState> {
  const now = worldTime(place);
  const state: MesavssState = {
    serial: fit(utf8(`SL${String(place.serial).slice(-8)}`), 13),
    clockAheadS: hostOffsetS(RECORDING_START),
    startDelayS: 60,
    intervalS: 180,
    limits: [80, 20, 850, 200],
    recording: { start: RECORDING_START, intervalS: 180, count: 480 },
    recordsPerReport: 4,
    downloadLimit: 65_535,
    minIntervalS: 1,
    refusesWrites: false,
    selfCheckCode: 0,
    keyCode: 1,
    ...quirks,
  };
  const samples = () => Array.from({ length: state.recording.count }, (_, index) => fridge(index));
  const timeOf = (index: number) => be32(state.recording.start + index * state.recording.intervalS);
  const series = (quantity: keyof Sample) => samples().map((sample) => sample[quantity]);

  function alarm(quantity: keyof Sample, side: "max" | "min", limit: number): number[] {
    const values = series(quantity);
    const count = values.filter((value) => (side === "max" ? value > limit : value < limit)).length;
    if (count === 0) return fit([], 8);
    const worst = summarize(values)[side];
    return [...be16(count), ...timeOf(values.indexOf(worst)), ...(quantity === "humidity" ? be16 : biased)(worst)];
  }

  function statistics(quantity: keyof Sample): number[] {
    const values = series(quantity);
    if (values.length === 0) return fit([], 16);
    const { mean, max, min } = summarize(values);
    const extremes = [max, min].flatMap((value) => [...be16(value), ...timeOf(values.indexOf(value))]);
    return [...be16(mean), ...extremes, ...be16(values.length)];
  }

  function read(selector: number): number[] | undefined {
    const [hot, cold, damp, dry] = state.limits;
    const { count } = state.recording;
    switch (selector) {
      case 1:
        return be32(now() + state.clockAheadS);
      case 2:
        return [
          be32(state.startDelayS),
          be16(state.intervalS),
          biased(hot),
          biased(cold),
          be16(damp),
          be16(dry),
        ].flat();
      case 3:
        return [
          ...[alarm("temperature", "max", hot), alarm("temperature", "min", cold)],
          ...[alarm("humidity", "max", damp), alarm("humidity", "min", dry)],
        ].flat();
      case 4: {
        const normal = series("temperature").filter((value) => value >= cold && value <= hot);
        return [...statistics("temperature"), ...statistics("humidity"), ...be16(normal.length)];
      }
      case 6: {
        const span = count > 0 ? [...timeOf(0), ...timeOf(count - 1)] : fit([], 8);
        return [...state.serial, ...fit([1, 0, 3], 8), ...be16(count), ...span];
      }
      default:
        return undefined;
    }
  }

  function records(): number[][] {
    const frames = samples()
      .slice(0, state.downloadLimit)
      .map(({ temperature, humidity }, index) =>
        frame(2, [5, ...timeOf(index), ...biased(temperature), ...be16(humidity)]),
      );
    const packed = state.recordsPerReport;
    return Array.from({ length: Math.ceil(frames.length / packed) }, (_, report) =>
      frames.slice(report * packed, (report + 1) * packed).flat(),
    );
  }

  /** Says whether it was done. */
  function write(command: number, payload: Uint8Array): boolean {
    const view = new DataView(payload.buffer);
    if (command === 0x01 && payload.length === 4) state.clockAheadS = view.getUint32(0) - now();
    else if (command === 0x03 && payload.length === 14) {
      state.startDelayS = view.getUint32(0);
      state.intervalS = Math.max(view.getUint16(4), state.minIntervalS);
      state.limits = [view.getUint16(6) - 2000, view.getUint16(8) - 2000, view.getUint16(10), view.getUint16(12)];
    } else if (command === 0x08 && payload[0] === 0xa5) state.recording.count = 0;
    else if (command === 0x0a && payload.length === 13) state.serial = [...payload];
    else return false;
    return true;
  }

  function answer(request: Uint8Array): number[][] {
    const [first, second, , command = 0, , length = 0, selector = 0] = request;
    if (first !== 0x55 || second !== 0xaa || checksum(request.slice(0, 6 + length)) !== request[6 + length]) return [];
    if (command === 0x02) {
      const data = read(selector);
      return selector === 5 ? records() : data ? [frame(command, [selector, ...data])] : [];
    }
    const tests: Record<number, number> = { 11: state.selfCheckCode, 12: state.keyCode, 13: 1 };
    const status = tests[command] ?? Number(!state.refusesWrites && write(command, request.slice(6, 6 + length)));
    return [frame(command, [status])];
  }

  return loggerParts(place, { productId: 0x2022, manufacturer: "Mesavss", product: "ATag" }, state, { answer });
}
