import {
  type HidBackend,
  type HidDeviceInfo,
  type HotplugEvent,
  systemClock,
  type Unsubscribe,
} from "@hidkit/hid-transport";
import { RelayBoard, type RelayOptions } from "./board.js";
import { type RelayError, toRelayError } from "./errors.js";
import { findRelayNodes, identifyRelay } from "./identify.js";

/** A board that could not be opened or read. */
export interface RelayProblem {
  readonly node: HidDeviceInfo;
  readonly error: RelayError;
}

export type RelayEvent =
  | { readonly type: "added" | "removed"; readonly board: RelayBoard }
  | { readonly type: "problem"; readonly problem: RelayProblem };

export interface OpenRelayBoardsOptions extends RelayOptions {
  /** Follow plugging and unplugging, and try again after a failure. */
  readonly watch?: boolean;
  /** Boards that this turns down are not opened. */
  readonly only?: (node: HidDeviceInfo) => boolean;
  /** Also hears of the first scan, and of nothing after `close`. */
  readonly onEvent?: (event: RelayEvent) => void;
}

export interface RelayBoards {
  /** Those open now, by path. */
  readonly boards: readonly RelayBoard[];
  readonly problems: readonly RelayProblem[];
  close(): Promise<void>;
}

interface Slot {
  readonly node: HidDeviceInfo;
  board?: RelayBoard;
  problem?: RelayProblem;
  failures: number;
  attempt: Promise<void>;
  cancelRetry?: Unsubscribe;
}

const RETRY_DELAYS_MS = [100, 200, 400, 800];
const SLOW_RETRY_MS = 30_000;

/** Resolves after the first scan. A board that cannot be used is one of the `problems`, not a failure. */
export async function openRelayBoards(backend: HidBackend, options: OpenRelayBoardsOptions = {}): Promise<RelayBoards> {
  const { clock = systemClock, watch = false, only = () => true, onEvent } = options;
  const slots = new Map<string, Slot>();
  let closed = false;
  const isCurrent = (slot: Slot) => !closed && slots.get(slot.node.path) === slot;
  const sorted = () =>
    [...slots.values()].sort((a, b) => a.node.path.localeCompare(b.node.path, "en", { numeric: true }));

  /** `patient`: just after plug-in the permissions may not be set yet, which is no problem to report. */
  function tryToOpen(slot: Slot, patient: boolean): void {
    slot.attempt = slot.attempt.then(async () => {
      slot.cancelRetry?.();
      if (!isCurrent(slot) || slot.board) return;
      await RelayBoard.open(backend, slot.node, options).then(
        (board) => (isCurrent(slot) ? adopt(slot, board) : board.close()),
        (cause) => isCurrent(slot) && fail(slot, toRelayError(cause), patient),
      );
    });
  }

  function adopt(slot: Slot, board: RelayBoard): void {
    Object.assign(slot, { board, problem: undefined, failures: 0 });
    void board.closed.then(() => {
      if (!isCurrent(slot)) return;
      slot.board = undefined;
      // The node may in fact still be there.
      if (watch) slot.cancelRetry = clock.after(RETRY_DELAYS_MS[0] ?? 0, () => tryToOpen(slot, true));
      onEvent?.({ type: "removed", board });
    });
    onEvent?.({ type: "added", board });
  }

  function fail(slot: Slot, error: RelayError, patient: boolean): void {
    const soonMs = RETRY_DELAYS_MS[slot.failures++];
    // A change of permissions comes as an event.
    const delayMs = soonMs ?? (error.code === "forbidden" ? undefined : SLOW_RETRY_MS);
    if (watch && delayMs) slot.cancelRetry = clock.after(delayMs, () => tryToOpen(slot, patient));
    if ((patient && soonMs) || slot.problem?.error.message === error.message) return;
    slot.problem = { node: slot.node, error };
    onEvent?.({ type: "problem", problem: slot.problem });
  }

  function follow({ type, device: node }: HotplugEvent, patient = true): void {
    if (closed) return;
    const known = slots.get(node.path);
    if (type === "remove") {
      slots.delete(node.path);
      known?.cancelRetry?.();
      void known?.board?.close();
      if (known?.board) onEvent?.({ type: "removed", board: known.board });
    } else if (identifyRelay(node) && only(node)) {
      const slot = known ?? { node, failures: 0, attempt: Promise.resolve() };
      slots.set(node.path, slot);
      tryToOpen(slot, patient);
    }
  }

  let early: HotplugEvent[] | undefined = [];
  let stopWatching: Unsubscribe | undefined;
  try {
    if (watch) stopWatching = await backend.watch((event) => (early ? early.push(event) : follow(event)));
    for (const device of await findRelayNodes(backend)) follow({ type: "add", device }, false);
  } catch (cause) {
    stopWatching?.();
    throw toRelayError(cause);
  }
  for (const event of early) follow(event);
  early = undefined;
  await Promise.all(sorted().map(({ attempt }) => attempt));

  return {
    get boards() {
      return sorted().flatMap(({ board }) => board ?? []);
    },
    get problems() {
      return sorted().flatMap(({ problem }) => problem ?? []);
    },
    async close() {
      closed = true;
      stopWatching?.();
      const all = sorted();
      slots.clear();
      for (const { cancelRetry } of all) cancelRetry?.();
      await Promise.all(all.flatMap(({ attempt, board }) => [attempt, board?.close()]));
    },
  };
}
