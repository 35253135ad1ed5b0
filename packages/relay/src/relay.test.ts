import { delay, type HidBackend } from "@hidkit/hid-transport";
import { MockBackend, VirtualClock } from "@hidkit/hid-transport/mock";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { identifyRelay, openRelayBoards, pulseRelays, RelayBoard, safeName, selectRelayBoard } from "./index.js";

const DCTTECH = { vendorId: 0x16c0, productId: 0x05df, product: "USBRelay2" };
const UCREATEFUN = { vendorId: 0x0519, productId: 0x2018, product: "HIDRelay", serialNumber: "A0001" };
const LCUS = { vendorId: 0x5131, productId: 0x2007 };
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const code = (promise) => promise.then(() => "no error").catch((error) => error.code);

/** A board whose next replies can be replaced (`replies`) or held back (`delays`). */
function rig(info: object = DCTTECH) {
  const clock = new VirtualClock();
  const mock = new MockBackend({ clock });
  const fake = { status: [...Buffer.from("PSUIS"), 0, 0, 0], sent: [], replies: [], delays: [], deaf: false };
  let answer = (_id, _data) => {};
  const device = {
    info: { bus: "usb", path: "mock:1", ...info },
    descriptor: new Uint8Array(),
    onInput(listener) {
      answer = listener;
      return () => {};
    },
    receiveOutput(_, data) {
      fake.sent.push(`out ${hex(data)}`);
      if (!fake.deaf) answer(0, new Uint8Array(8));
    },
    setFeatureReport(_, data) {
      fake.sent.push(hex(data));
      if (fake.deaf) return;
      const mask = data[1] ? 1 << (data[1] - 1) : 0xff;
      if (data[0] === 0xfa) fake.status.splice(0, 5, ...data.subarray(1, 6));
      else fake.status[7] = data[0] >= 0xfe ? fake.status[7] | mask : fake.status[7] & ~mask;
    },
    getFeatureReport: () => (fake.replies.length ? fake.replies.shift() : fake.status),
  };
  const backend: HidBackend = {
    list: () => mock.list(),
    watch: (listener) => mock.watch(listener),
    async open(path) {
      const connection = await mock.open(path);
      const get = connection.getFeatureReport.bind(connection);
      connection.getFeatureReport = async (id, length) => {
        const data = await get(id, length);
        if (fake.delays.length) await delay(clock, fake.delays.shift());
        return data;
      };
      return connection;
    },
  };
  const plug = (options?) => mock.attach(device, options);
  return { clock, backend, fake, plug, open: () => RelayBoard.open(backend, plug().info, { clock }) };
}

test.each([
  [DCTTECH, "dcttech"],
  [{ ...DCTTECH, product: "www.dcttech.com USBRelay8" }, "dcttech"],
  [UCREATEFUN, "ucreatefun"],
  [LCUS, "lcus"],
  [{ ...LCUS, product: "HID 5131:2007" }, "lcus"],
  [{ ...DCTTECH, product: "DigiUSB" }, undefined],
  [{ ...DCTTECH, product: undefined }, undefined],
  [{ ...DCTTECH, product: "USBRelay16" }, undefined],
  [{ ...DCTTECH, vendorId: 1 }, undefined],
  [{ ...UCREATEFUN, product: "Printer" }, undefined],
  [{ ...LCUS, product: "Card reader" }, undefined],
  [{ ...LCUS, collections: [{ usagePage: 1, usage: 6 }] }, undefined],
  [{ vendorId: 1, productId: 2 }, undefined],
])("%j is %s", (info, family) => {
  expect(identifyRelay({ collections: [], ...info })?.family).toBe(family);
});

test("a look-alike is refused", async () => {
  expect(await code(rig({ ...DCTTECH, product: "DigiUSB" }).open())).toBe("unsupported");
});

test.each([
  [DCTTECH, ["ff02000000000000", "fd02000000000000", "fe00000000000000", "fc00000000000000"]],
  [UCREATEFUN, ["f2", "02", "f9", "09"].map((byte) => `out ${byte}00000000000000`)],
  [LCUS, ["out a00201a3", "out a00200a2", "out a00101a2", "out a00201a3"]],
])("the commands of %j", async (info, expected) => {
  const { open, fake } = rig(info);
  const board = await open();
  await Promise.all([board.set(2, true), board.set(2, false), board.set("all", true), board.set("all", false)]);
  expect(fake.sent.slice(0, 4)).toEqual(expected);
  expect(await board.read()).toEqual(info === DCTTECH ? [false, false] : Array(8).fill(undefined));
});

test("what a board cannot do is refused, and nothing is sent", async () => {
  const [dcttech, lcus] = [rig(), rig(LCUS)];
  const [board, blind] = [await dcttech.open(), await lcus.open()];
  const bad = [0, 3, 1.5, Number.NaN].map((channel) => board.set(channel, true));
  bad.push(board.set(1, "off"), ...["", "TOOLONG", "A B", "É", "A\n"].map((id) => board.rename(id)));
  for (const attempt of bad) expect(await code(attempt)).toBe("invalid-argument");
  expect([await code(blind.toggle(1)), await code(blind.rename("A"))]).toEqual(["unsupported", "unsupported"]);
  expect([...dcttech.fake.sent, ...lcus.fake.sent]).toEqual([]);
});

test("a rename is written once, and read back", async () => {
  const { open, fake, clock } = rig();
  const board = await open();
  await clock.run(Promise.all([board.rename("AB1"), board.rename("AB1")]));
  expect([board.id, fake.sent]).toEqual(["AB1", ["fa41423100000000"]]);
  fake.deaf = true;
  expect(await clock.run(code(board.rename("X")))).toBe("refused");
  expect(await code(board.set(1, true))).toBe("refused");
});

describe("replies", () => {
  test("any one that is cut short, corrupt or missing gives an error or the true value", () => {
    const reply = fc.option(fc.array(fc.nat(255), { maxLength: 8, size: "max" }), { nil: undefined });
    const whole = fc.array(fc.nat(255), { minLength: 8, maxLength: 8 });
    return fc.assert(
      fc.asyncProperty(fc.oneof(reply, whole), fc.boolean(), async (bad, second) => {
        const { open, fake } = rig();
        const board = await open();
        fake.status[7] = 0xfe;
        fake.replies = second ? [fake.status, bad] : [bad];
        const expected = !bad ? "io" : bad.length < 8 ? "malformed" : [false, true];
        expect(await board.read().catch((error) => error.code)).toEqual(expected);
        expect(board.id).toBe("PSUIS");
      }),
    );
  });

  test("those that keep changing are not believed", async () => {
    const { open, fake } = rig();
    const board = await open();
    fake.replies = [0, 1, 2, 3].map((bits) => fake.status.with(7, bits));
    expect(await code(board.read())).toBe("malformed");
  });

  test("a late one is not taken for the next request's", async () => {
    const { open, fake, clock } = rig();
    const board = await open();
    fake.delays = [2500, 1000];
    expect(await clock.run(code(board.read()))).toBe("timeout");
    fake.status[7] = 1;
    expect(await clock.run(board.read())).toEqual([true, false]);
  });

  test("an LCUS board that stays silent is an error, after every channel has been told", async () => {
    const { open, fake, clock } = rig(LCUS);
    const board = await open();
    fake.deaf = true;
    expect(await clock.run(code(board.set("all", false)))).toBe("timeout");
    expect(fake.sent).toHaveLength(8);
  });
});

describe("a pulse", () => {
  async function start(prepare = (_fake) => {}) {
    const { open, fake, clock } = rig();
    const outputs = [{ board: await open(), channel: 1 }];
    const abort = new AbortController();
    prepare(fake);
    const done = pulseRelays(outputs, 1000, { clock, signal: abort.signal }).catch((error) => error);
    await clock.advance(999);
    return { fake, clock, abort, done };
  }

  test.each(["time", "signal"])("ends by its %s", async (end) => {
    const { fake, clock, abort, done } = await start();
    expect(fake.status[7]).toBe(1);
    await (end === "time" ? clock.advance(1) : abort.abort());
    expect([await done, fake.status[7], clock.pendingTimers]).toEqual([undefined, 0, 0]);
  });

  test("switches off when the read-back of on fails", async () => {
    const { fake, done } = await start((fake) => fake.replies.push([]));
    expect([(await done).code, fake.status[7]]).toEqual(["malformed", 0]);
  });

  test("tries again to switch off, and says if it cannot", async () => {
    const { fake, clock, done } = await start();
    fake.deaf = true;
    expect((await clock.run(done)).message).toMatch(/may still be on/);
    expect(fake.sent).toHaveLength(4);
  });
});

test("the watcher follows plugging, permissions and unplugging", async () => {
  const { backend, clock, plug } = rig();
  const events = [];
  const set = await openRelayBoards(backend, { watch: true, clock, onEvent: ({ type }) => events.push(type) });
  const node = plug({ forbidden: true });
  await clock.advance(500);
  expect(events).toEqual([]);
  await clock.advance(5000);
  expect([set.problems[0].error.code, clock.pendingTimers]).toEqual(["forbidden", 0]);
  node.setForbidden(false);
  await clock.settle();
  const [board] = set.boards;
  node.detach();
  await clock.advance(1000);
  expect(await code(board.read())).toBe("unplugged");
  plug();
  await clock.settle();
  expect([set.boards.map(({ id }) => id), set.problems]).toEqual([["PSUIS"], []]);
  await set.close();
  expect([events, clock.pendingTimers]).toEqual([["problem", "added", "removed", "added"], 0]);
});

test("a safe name gives its id back, so no two ids share one", () => {
  const byte = fc.oneof(fc.constantFrom(..."_x50fA"), fc.nat(255).map(String.fromCharCode));
  fc.assert(
    fc.property(fc.string({ unit: byte, maxLength: 5 }), (id) => {
      const name = safeName(id);
      expect(name).toMatch(/^(?!\d)\w*$/);
      const unescaped = name.replace(/^_(?=\d)|_x(..)/g, (_, digits) =>
        digits ? Buffer.from(digits, "hex").toString("latin1") : "",
      );
      expect(unescaped).toBe(id);
    }),
    { numRuns: 1000 },
  );
});

test("a board is chosen by path, id or name, and never by guess", () => {
  const boards = ["0U70M", "TWIN", "TWIN"].map((id, index) => ({ id, path: `p${index}` }));
  expect(["0U70M", "_0U70M", "p2"].map((target) => selectRelayBoard(boards, target).path)).toEqual(["p0", "p0", "p2"]);
  expect(() => selectRelayBoard(boards, "TWIN")).toThrow(/give a path instead: p1, p2/);
  expect(() => selectRelayBoard(boards, "0u70m")).toThrow(/No relay board/);
});
