import { expect, test } from "vitest";
import { reachableBytes } from "./testing/heap.js";
import { click, startRig, tap } from "./testing/rig.js";

/** Less than the smallest object, so one kept for each reconnect is too many. */
const BYTES_PER_RECONNECT = 16;

test("report 31: after 10,000 reconnects, memory, connections and timers are flat", async () => {
  let connections = 0;
  const rig = await startRig([{ settings: { dpi: 1600 }, buttons: { back: { keys: "a" } } }], {
    before({ simulation: { backend } }) {
      const open = backend.open.bind(backend);
      backend.open = async (path) => {
        const connection = await open(path);
        connections++;
        void connection.closed.then(() => connections--);
        return connection;
      };
    },
  });
  async function afterReconnects(times) {
    for (let round = 0; round < times; round++) {
      // A replug costs as much as many wakes, since the device is found anew.
      await rig.play(round % 10 === 0 ? "unplug, plug" : round % 2 === 0 ? "sleep, wake" : "power-cycle");
      for (const log of [rig.notes, rig.writes, rig.mouse.requests, rig.mouse.receiver.requests]) log.length = 0;
    }
    await rig.settle();
    return { heap: await reachableBytes(), held: [connections, rig.clock.pendingTimers] };
  }
  const early = await afterReconnects(1000);
  const late = await afterReconnects(10_000);
  expect([early.held, late.held]).toEqual([
    [1, 0],
    [1, 0],
  ]);
  expect((late.heap - early.heap) / 10_000).toBeLessThan(BYTES_PER_RECONNECT);
  const leaked = Array.from({ length: 10_000 }, (_, round) => ({ round }));
  const leaking = await reachableBytes();
  expect((leaking - late.heap) / leaked.length, "the measure sees a leak").toBeGreaterThan(BYTES_PER_RECONNECT);
  expect([rig.mouse.state.dpi[0], await rig.play(click("BTN_SIDE")), rig.warnings]).toEqual([1600, tap("A"), []]);
}, 300_000);
