import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { formatConfig, formatDiagnostic, parseBroker, readConfig } from "../index.js";
import { loadConfigs } from "../node/index.js";

const SECRET = "Zq7xW9";
const native = (mqtt) => JSON.stringify({ version: 1, mqtt }, null, 1);
const problems = (text) => readConfig(text, { file: "f" }).diagnostics.map(formatDiagnostic);
const CONF = `# usbrelayd
[MQTT]
BROKER = broker.invalid
PORT = 1884
CLIENTNAME =
TLS =
USER = relay
PASS = ${SECRET} #;=%%
TOPIC = shed
[HOMEASSISTANT]
TOPIC = ha
`;

test.each([
  ["pi.local", { host: "pi.local", secure: false }],
  ["MQTTS://pi:8884/", { host: "pi", port: 8884, secure: true }],
  ["[::1]:1884", { host: "::1", port: 1884 }],
  ["fe80::1", { host: "fe80::1" }],
  ["mqtt://me:a/b#c@d:e@pi", { host: "pi", username: "me", password: "a/b#c@d:e", bare: "mqtt://pi" }],
  ["me%40home:100%@pi", { username: "me@home", password: "100%", bare: "pi" }],
])("the broker %s", (text, expected) => expect(parseBroker(text)).toMatchObject(expected));

test.each(["", "http://pi", "pi:0", "pi:65536", "pi/path", "p i", "mqtt://me:secret"])("%j is no broker", (text) =>
  expect(parseBroker(text)).toBeUndefined(),
);

test("a section needs no schemes, and its login leaves the URL", () => {
  expect(readConfig(native({ broker: `mqtts://me:${SECRET}@pi` })).config).toEqual({
    version: 1,
    mqtt: { broker: "mqtts://pi", username: "me", password: SECRET },
    schemes: [],
  });
  expect(problems('{ "version": 1 }')).toEqual(["f:1: error: schemes: expected array, found nothing"]);
});

test.each([
  [{ broker: "pi", tsl: true }, 'f:5: error: unknown key in "mqtt"; '],
  [{ broker: "mqtts://pi", tls: false }, "f:5: error: mqtt.tls: is off"],
  [{ broker: "pi:1", port: 2 }, "f:5: error: mqtt.port: the broker names another port"],
  [{ broker: `a:${SECRET}@pi`, passwordEnv: "P" }, "f:5: error: mqtt.passwordEnv: the password is given twice"],
  [{ prefix: "a/#" }, "f:4: error: mqtt.prefix: expected a topic"],
  [{ discovery: "+" }, "f:4: error: mqtt.discovery: expected a topic"],
  [{ tls: { certFile: "a" } }, 'f:4: error: mqtt.tls: "certFile" and "keyFile" go together'],
  [{ boards: { "a/b": "/dev/hidraw0" } }, "f:4: error: mqtt.boards: for each id"],
  [{ pollSeconds: 0.01 }, "f:4: error: mqtt.pollSeconds: expected 0, or"],
])("%j is refused", (mqtt, start) => expect(problems(native(mqtt))).toEqual([expect.stringContaining(start)]));

test("no value in the wrong place is quoted", () => {
  const keys = ["broker", "port", "tls", "password", "name", "prefix", "relays", "pollSeconds", SECRET];
  const values = [`ws://a:${SECRET}@b#`, 987654, [SECRET], { verify: SECRET }, { [SECRET]: 1 }];
  const sections = [...values, ...keys.flatMap((key) => values.map((value) => ({ [key]: value })))];
  const messages = sections.flatMap((mqtt) => problems(native(mqtt)));
  expect(messages.length).toBeGreaterThan(45);
  expect(messages.filter((message) => message.includes(SECRET) || message.includes("987654"))).toEqual([]);
});

test("no damage to a file brings its password into a message", () => {
  const files = [CONF, native({ broker: "pi", password: SECRET }), native({ broker: `mqtt://me:${SECRET}@pi` })];
  const damage = fc.tuple(fc.nat(), fc.nat(8), fc.constantFrom("", "\n", '"', "[", "]", "{", "}", ":", "=", " ", ","));
  fc.assert(
    fc.property(fc.constantFrom(...files), fc.array(damage, { maxLength: 3 }), (file, edits) => {
      const text = edits.reduce(
        (now, [at, cut, put]) => now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
        file,
      );
      expect(problems(text).join()).not.toContain(SECRET);
    }),
    { numRuns: 2000 },
  );
});

test("usbrelayd.conf translates, and converts to the same", () => {
  const { format, config, diagnostics } = readConfig(CONF);
  expect([format, diagnostics]).toEqual(["usbrelayd", []]);
  expect(config.mqtt).toEqual({
    broker: "broker.invalid",
    port: 1884,
    username: "relay",
    password: `${SECRET} #;=%`,
    prefix: "shed",
    discovery: "ha",
  });
  expect(readConfig(formatConfig(config)).config).toEqual(config);
  const untidy = CONF.replace("[MQTT]", " [ mqtt ] ; x")
    .replace("PORT = 1884", '\tport:"1884" # y')
    .replaceAll("\n", "\r\n");
  expect(readConfig(Buffer.from(`\ufeff${untidy}`, "utf16le")).config).toEqual(config);
});

test("usbrelayd's traps are not inherited", () => {
  const read = (lines) => readConfig(`[MQTT]\nBROKER = b\n${lines}`);
  expect(read("TLS = False").config.mqtt).toEqual({ broker: "b" });
  expect(read("TLS = False").diagnostics).toMatchObject([{ severity: "warning", line: 3 }]);
  expect(read("TLS = yes").config.mqtt.tls).toBe(true);
  expect(read("[HOMEASSISTANT]\nTOPIC =").config.mqtt).toEqual({ broker: "b" });
});

test.each([
  ["[MQTT]\nBROKER = b\nTLS = maybe", "f:3: error: TLS: expected True, False or nothing"],
  ["[MQTT]\nBROKER = b\nPORT = 0x10", "f:3: error: PORT: expected a port from 1 to 65535"],
  ["[MQTT]\n\nBROKER =", "f:3: error: [MQTT] needs a BROKER"],
  [`[MQTT]\nBROKER = b\nPASS ${SECRET}`, "f:3: error: expected [SECTION] or KEY = value"],
  [`PASS = ${SECRET}\n[MQTT]\nBROKER = b`, "f:1: error: a key comes before any [SECTION]"],
  ["[MQTT]\nBROKER = b\nPROT = 1", 'f:3: warning: an unknown key is ignored; did you mean "PORT"?'],
])("%j is reported", (text, message) => expect(problems(text)).toEqual([message]));

test("files merge key by key, and a login stays with its broker", () => {
  const folder = mkdtempSync(join(tmpdir(), "hidkit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const load = (...texts) =>
    loadConfigs(
      texts.map((text, index) => {
        writeFileSync(join(folder, `${index}`), text);
        return join(folder, `${index}`);
      }),
    );
  const added = load(CONF, native({ passwordFile: "secret", tls: { caFile: "ca" } }), native({ tls: true })).config
    .mqtt;
  expect(added).toMatchObject({
    username: "relay",
    passwordFile: join(folder, "secret"),
    tls: { caFile: join(folder, "ca") },
  });
  expect(added.password).toBeUndefined();
  expect(load(CONF, native({ broker: "other" })).config.mqtt).toEqual({
    broker: "other",
    prefix: "shed",
    discovery: "ha",
  });
  expect(load(CONF, '{ "version": 1, "schemes": [] }').config.mqtt.port).toBe(1884);
  expect(load(native({ batteries: true }))).toMatchObject({
    config: undefined,
    diagnostics: [{ line: 3, message: 'mqtt: needs a "broker"' }],
  });
});
