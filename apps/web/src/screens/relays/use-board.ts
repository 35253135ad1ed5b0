import type { RelayBoard, RelayState } from "@hidkit/relay";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../state/errors.js";
import type { LiveDevice } from "../../state/hardware.js";

/** A board announces nothing, so only asking shows what another program has switched. */
const POLL_MS = 1000;

export interface BoardReading {
  /** Absent until the first answer. Empty while the board fails, since the last states may no longer hold. */
  readonly states?: readonly RelayState[];
  readonly error?: string;
  /** Never rejects. */
  refresh(): Promise<void>;
}

export function useBoard(live: LiveDevice, board: RelayBoard): BoardReading {
  const [reading, setReading] = useState<Omit<BoardReading, "refresh">>({});

  async function refresh(): Promise<void> {
    try {
      setReading({ states: await board.read() });
      const { info } = live.device;
      if (info.name !== live.info.peek().name) live.info.value = info;
    } catch (cause) {
      setReading({ states: [], error: messageOf(cause) });
    }
  }

  useEffect(() => {
    let isAsking = false;
    async function ask(): Promise<void> {
      if (isAsking || document.hidden) return;
      isAsking = true;
      await refresh();
      isAsking = false;
    }
    void ask();
    const timer = board.readable ? setInterval(ask, POLL_MS) : undefined;
    document.addEventListener("visibilitychange", ask);
    return () => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", ask);
    };
  }, [board]);

  return { ...reading, refresh };
}
