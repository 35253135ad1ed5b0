import { readFileSync } from "node:fs";
import {
  AtkMouse,
  buttonField,
  checkRequest,
  colorField,
  decodeEvent,
  decodeFrame,
  dpiField,
  encodeFrame,
  fields,
  liftOffField,
  queries,
  sensors,
} from "@hidkit/atk";
import { formatBytes, tapBackend } from "@hidkit/hid-transport";
import { VirtualClock } from "@hidkit/hid-transport/mock";
import { builtInModel, createSimulation } from "@hidkit/simulator";
import { describe, expect, test } from "vitest";
import { referencePath } from "./reference-dir.js";

const { captured, computed, dpiWords } = JSON.parse(readFileSync(referencePath("vectors", "atk.json"), "utf8"));
const vectors = [...captured, ...computed];
const named = (name) => vectors.find((vector) => vector.name === name);
const bytesOf = (text) => text.split(" ").map((byte) => Number.parseInt(byte, 16));
const frameOf = (text) => decodeFrame(Uint8Array.from(bytesOf(text).slice(1)));
const wire = (request) => formatBytes([8, ...encodeFrame(request)]);
const SENSORS = { step50: sensors.PAW3950, ultra: sensors.PAW3950Ultra, paw3395se: sensors.PAW3395SE };

const FIELD_NAMES = {
  activeStageIndex: "activeStage",
  effect: "lightEffect",
  brightness: "lightBrightness",
  speed: "lightSpeed",
  enabled: "lightOn",
  ripple: "rippleControl",
};

/** What the library makes of a frame, under one of the vectors' keys. */
function meaningOf(key, frame) {
  const read = ({ address, size, decode }) => decode(frame.data.slice(address - frame.address).slice(0, size));
  const both = (fieldOf, first) => [0, 1].map((next) => read(fieldOf((frame.address - first) / 4 + next)));
  const codeOf = (job) => {
    try {
      return job();
    } catch (error) {
      return error.code;
    }
  };
  const special = {
    version: () => queries.firmware.decode(frame),
    online: () => queries.online.decode(frame).online,
    rfIdBytes: () => queries.online.decode(frame).radioId.replace(/..\B/g, "$& "),
    profileIndex: () => queries.profile.decode(frame),
    longRange: () => queries.longRange.decode(frame),
    flags: () => (String(decodeEvent(frame)) === "profile" ? 4 : undefined),
    lodMm: () => read(liftOffField(sensors.PAW3395)),
    dpi: () => both((stage) => dpiField(sensors.PAW3395, stage), 0x0c).map(({ x, y }) => x === y && x),
    colours: () => both(colorField, 0x2c).map((rgb) => `#${rgb.toString(16).padStart(6, "0")}`),
    buttons: () => both(buttonField, 0x60),
    family: () => sensors.PAW3395.family,
    erased: () => codeOf(() => fields.debounceMs.decode(frame.data.slice(0, frame.length))) === "unsupported",
    effect: () => codeOf(() => read(fields.lightEffect)).replace("corrupt", "") || null,
    sensorMode: () => fields.sensorMode.choices.indexOf(read(fields.sensorMode)),
  };
  if (special[key]) return special[key]();
  if (key in frame) return frame[key];
  if (key === "cid" || key === "mid") return queries.identity.decode(frame)[key];
  return frame.command === 4 ? queries.battery.decode(frame)[key] : read(fields[FIELD_NAMES[key] ?? key]);
}

test.each(vectors)("$name is built and understood", ({ request, reply, decoded }) => {
  if (request) expect(wire(frameOf(request))).toBe(request);
  const frame = frameOf(reply ?? request);
  expect(Object.fromEntries(Object.keys(decoded).map((key) => [key, meaningOf(key, frame)]))).toEqual(decoded);
});

test.each(dpiWords)("$family $x x $y is $hex", ({ family, x, y, hex }) => {
  const { encode, decode } = dpiField(SENSORS[family], 0);
  expect([formatBytes(encode({ x, y })), decode(bytesOf(hex))]).toEqual([hex, { x, y }]);
});

test.each(vectors.filter(({ dangerous }) => dangerous))("$name is never sent", ({ request }) => {
  expect(() => checkRequest(frameOf(request))).toThrow(expect.objectContaining({ code: "not-allowed" }));
});

async function connect(model = builtInModel("vxe-r1-pro")) {
  const [clock, traffic] = [new VirtualClock(), { out: [], in: [] }];
  const { backend, devices } = createSimulation([model], { clock });
  const tapped = tapBackend(backend, ({ direction, data }) => traffic[direction].push(formatBytes([8, ...data])));
  const connection = await tapped.open({ usagePage: 0xff02 });
  return { clock, traffic, connection, state: devices[0].state, mouse: new AtkMouse(connection, { clock }) };
}

// The simulated battery and radio id are not those of the captured mice.
test.each(captured.filter(({ name, request }) => request && !/^(battery|online)/.test(name)))(
  "the simulator answers $name as the mouse did",
  async ({ request, reply }) => {
    const { connection, clock, traffic } = await connect();
    await connection.send(8, Uint8Array.from(bytesOf(request).slice(1)));
    await clock.settle();
    expect(traffic.in[0]).toBe(reply);
  },
);

/** The vendor's app stores 00 00 in these places. We leave them as we find them, so they are put there first. */
const [UNKNOWN_PAIR, EFFECT] = [0x06, 0x4c];

test.each([
  ["identity", (mouse) => mouse.identify()],
  ["mouse-version", (mouse) => mouse.firmware()],
  ["receiver-version-refused", (mouse) => mouse.receiverFirmware()],
  ["battery-20", (mouse) => mouse.battery()],
  ["online", (mouse) => mouse.link()],
  ["get-profile", (mouse) => mouse.profile()],
  ["set-profile", (mouse) => mouse.setProfile(1)],
  ["get-long-range", (mouse) => mouse.longRange()],
  ["set-long-range-on", (mouse) => mouse.setLongRange(true)],
  ["set-long-range-off", (mouse) => mouse.setLongRange(true).then(() => mouse.setLongRange(false))],
  ["read-system-6", (mouse) => mouse.readEeprom(0, 6)],
  ["read-1b4c", (mouse) => mouse.readEeprom(0x1b4c, 4)],
  ["write-active-stage", (mouse) => mouse.set({ activeStage: 1 }), UNKNOWN_PAIR],
  ["write-rate-500", (mouse) => mouse.set({ reportRateHz: 500 }), UNKNOWN_PAIR],
  ["write-dpi-3-4", (mouse) => mouse.setDpi(1500)],
  ["write-dpi-1600-15000", (mouse) => mouse.setDpi(1600, 0).then(() => mouse.setDpi(15000, 1))],
  ["write-colours-3-4", (mouse) => mouse.setColor(0x5cff7c, 3)],
  ["write-lod-2mm", (mouse) => mouse.setLiftOffMm(2)],
  ["write-debounce-20", (mouse) => mouse.set({ debounceMs: 20 })],
  ["write-debounce-0", (mouse) => mouse.set({ debounceMs: 0 })],
  ["write-motion-sync", (mouse) => mouse.set({ motionSync: true })],
  ["write-sleep-30min", (mouse) => mouse.setSleepS(1800)],
  ["write-sleep-30min-second-row", (mouse) => mouse.setSleepS(1800)],
  ["write-angle-snapping", (mouse) => mouse.set({ angleSnapping: true })],
  ["write-ripple", (mouse) => mouse.set({ rippleControl: true })],
  ["write-led-steady", (mouse) => mouse.set({ lightOn: true, lightEffect: "steady" })],
  ["write-led-breathing-slow", (mouse) => mouse.set({ lightOn: true, lightSpeed: 1 })],
  ["write-led-dim", (mouse) => mouse.set({ lightOn: true, lightEffect: "steady", lightBrightness: 16, lightSpeed: 1 })],
  ["write-led-off", (mouse) => mouse.set({ lightOn: false, lightBrightness: 16, lightSpeed: 1 }), EFFECT],
])("the typed call sends %s byte for byte", async (name, call, zeroed = undefined) => {
  const { mouse, traffic, state } = await connect();
  if (zeroed) state.atk.eeprom[0].splice(zeroed, 2, 0, 0);
  await call(mouse);
  expect(traffic.out).toContain(named(name).request);
});

test("the handshake, and the rates that only a fast link carries", () => {
  expect(wire(queries.maxReportRateHz.request)).toBe(named("handshake").request);
  for (const hz of [125, 8000])
    expect(wire({ command: 7, data: fields.reportRateHz.encode(hz) })).toBe(named(`write-rate-${hz}`).request);
});

describe("defects of the references that are not inherited", () => {
  test("libatk-rs leaves the address's high byte out of the checksum, and sends 3b", () => {
    expect(encodeFrame({ command: 8, address: 0x100, length: 10 }).at(-1)).toBe(0x3a);
  });
  test("libatk-rs checks no reply's checksum", () => {
    expect(() => frameOf(named("identity").reply.replace(/e5$/, "e6"))).toThrow("checksum");
  });
  test("libatk-rs takes any input report for the reply, and never times out", async () => {
    const { mouse, clock, connection } = await connect({ ...builtInModel("vxe-r1-pro"), switchedOff: true });
    const reading = mouse.battery().catch(({ code }) => code);
    await clock.settle();
    await connection.send(8, encodeFrame(queries.online.request));
    expect(await clock.run(reading)).toBe("asleep");
  });
  test("libatk-rs and atk-hub-rs read one byte as the voltage", () => {
    expect(queries.battery.decode(frameOf(named("battery-20").reply)).millivolts).toBe(3574);
  });
  test("atk-hub-rs codes 800 DPI as 0f 0f 03 34, and takes lift-off 0 for off", () => {
    expect(formatBytes(dpiField(sensors.PAW3395, 0).encode({ x: 800, y: 800 }))).toBe("0f 0f 00 37");
    expect(() => liftOffField(sensors.PAW3395).decode([0, 0x55])).toThrow("unknown code");
  });
  test("madr overwrites the rest of a row with constants", async () => {
    const { mouse } = await connect();
    await mouse.set({ sleepS: 600 });
    await mouse.set({ debounceMs: 8 });
    expect(await mouse.get("sleepS")).toBe(600);
  });
  test("mouse-protocol writes to 0x0070, which is the forward button", () => {
    expect(() => checkRequest({ command: 7, address: 0x70, data: [1, 0x54] })).toThrow("not known to be safe");
  });
});
