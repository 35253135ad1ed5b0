import { expect, test } from "vitest";
import { batteryAlertsFor, catchUpMsFor, findFollowers, readConfig } from "./index.js";

const read = (...schemes) => readConfig(JSON.stringify({ version: 1, schemes }), { file: "config" });
const device = (name) => ({ id: name, name, aliases: [], vendorId: 1, productId: 1 });
const follows = (name, follow) => ({ if: { device: name }, hosts: { follow } });

test("followers are found through chains and circles, and missing ones are named", () => {
  const { config } = read(
    follows("c", "b"),
    follows("b", ["x", "a"]),
    follows("a", "c"),
    follows("gone", "c"),
    follows("d", "x"),
  );
  const candidates = ["a", "c", "b", "d"].map((name) => ({ situation: { device: device(name) } }));
  const { followers, absent } = findFollowers(config, [device("a")], candidates);
  expect([followers.map(({ situation }) => situation.device.id), absent]).toEqual([["b", "c"], ['"gone"']]);
});

test("hosts and battery merge key by key, in any letter case", () => {
  const { config } = read(
    { Battery: { warnat: [30], notify: false }, hosts: { catchUpSeconds: 5 } },
    { if: { device: "b" }, battery: { warnAt: "unset" }, hosts: "unset" },
  );
  const of = (name) => [batteryAlertsFor, catchUpMsFor].map((ask) => ask(config, { device: device(name) }));
  expect(of("a")).toEqual([{ thresholds: [30], notify: false }, 5000]);
  expect(of("b")).toEqual([{ thresholds: [20, 10, 5], notify: false }, 30_000]);
});

test.each([
  [{ battery: { warnAt: [20, 150] } }, /battery\.warnAt\[1\].*99/],
  [{ battery: { warnAt: "low" } }, /battery\.warnAt: expected a percentage/],
  [{ hosts: { follow: true } }, /hosts\.follow: expected a name or a matcher/],
  [{ hosts: { catchUpSeconds: -1 } }, /hosts\.catchUpSeconds/],
])("refuses %j", (scheme, message) => {
  expect(read(scheme).diagnostics).toMatchObject([{ severity: "error", message: expect.stringMatching(message) }]);
});
