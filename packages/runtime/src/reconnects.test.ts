import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { click, startRig, tap } from "./testing/rig.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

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
      for (const log of [rig.writes, rig.mouse.requests, rig.mouse.receiver.requests]) log.length = 0;
    }
    await rig.settle();
    collectGarbage();
    return { heap: process.memoryUsage().heapUsed, held: [connections, rig.clock.pendingTimers] };
  }
  const early = await afterReconnects(1000);
  const late = await afterReconnects(10_000);
  expect([early.held, late.held]).toEqual([
    [1, 0],
    [1, 0],
  ]);
  // One small object kept for each would be more.
  expect((late.heap - early.heap) / 10_000).toBeLessThan(100);
  expect([rig.mouse.state.dpi[0], await rig.play(click("BTN_SIDE")), rig.warnings]).toEqual([1600, tap("A"), []]);
}, 300_000);
