import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Receiver } from "../index.js";
import { hexOf, openScripted } from "../testing/scripted.js";

const [UNIFYING, BOLT] = [0xc52b, 0xc548];
const ascii = (text) => hexOf(new TextEncoder().encode(text));
const OPEN = "10 ff 80 b2 01 00 1e";
const CLOSE = "10 ff 80 b2 02";
const DISCOVER = "10 ff 80 c0 1e 01";
const ADDRESS = "a1 a2 a3 a4 a5 a6";
const details = (counter, kind, authentication, address = ADDRESS) =>
  `11 ff 4f ${counter} 00 00 ${kind} 34 b0 ${address} 00 00 ${authentication}`;
const named = (counter, name) => `11 ff 4f ${counter} 01 ${hexOf([name.length])} ${ascii(name)}`;

/** Acknowledges every write, and refuses every read, that `replies` leaves out. */
async function open(productId, replies = {}) {
  Object.assign(replies, { "10 ff 81": "10 ff 81 00 00 01", "10 ff 81 02": "10 ff 81 02", ...replies });
  const answer = (request) => {
    const header = request.slice(6, 11);
    return replies[request] ?? (/^8[02]/.test(header) ? `10 ff ${header}` : `10 ff 8f ${header} 03`);
  };
  const { node, clock, channel, attached } = await openScripted(answer, { productId });
  const receiver = await Receiver.detect(channel);
  const [progress, abort] = [[], new AbortController()];
  return {
    receiver,
    clock,
    progress,
    abort,
    attached,
    replies,
    writes: () => node.sent.filter((request) => /^1. ff 8[02]/.test(request)),
    /** Starts pairing, sends the notices, and runs to the end. */
    async pair(notices = [], options = {}) {
      const result = receiver.pair({ signal: abort.signal, onProgress: (step) => progress.push(step), ...options });
      result.catch(() => {});
      for (const notice of notices) {
        await clock.settle();
        if (typeof notice === "string") node.emit(notice);
        else await notice();
      }
      return clock.run(result);
    },
  };
}

describe("by the lock", () => {
  const KNOWN = { "10 ff 81 02": "10 ff 81 02 00 01", "10 ff 83 b5 20": "11 ff 83 b5 20 07 08 40 69 00 00 02" };

  test("the lock's event may come before the write's reply", async () => {
    const { pair, writes, progress } = await open(UNIFYING, { [OPEN]: ["10 ff 4a 01", "10 ff 80 b2"] });
    expect(await pair(["10 02 41 04 01 8a 40", "10 ff 4a 00"])).toEqual({
      status: "paired",
      pairing: { slot: 2, productId: 0x408a, kind: "keyboard" },
    });
    expect([writes(), progress]).toEqual([[OPEN], [{ type: "searching", seconds: 30 }]]);
  });

  test("the new device may be announced after the lock has closed", async () => {
    const { pair } = await open(UNIFYING);
    expect(await pair(["10 ff 4a 01", "10 ff 4a 00", "10 01 41 04 02 69 40"])).toMatchObject({ status: "paired" });
  });

  test("a paired device that wakes is not taken for a new one", async () => {
    const { pair, clock } = await open(UNIFYING, { ...KNOWN });
    const wakes = ["10 ff 4a 01", "10 01 41 04 02 69 40", () => clock.advance(5000)];
    expect(await pair([...wakes, "10 ff 4a 00 01"])).toEqual({ status: "timeout" });
    expect(await pair([...wakes, "10 ff 4a 00"])).toEqual({ status: "failed", reason: "closed" });
  });

  test("a known device that closes the lock has been paired anew", async () => {
    const { pair } = await open(UNIFYING, { ...KNOWN });
    expect(await pair(["10 ff 4a 01", "10 01 41 04 02 69 40", "10 ff 4a 00"])).toEqual({
      status: "paired",
      pairing: { slot: 1, productId: 0x4069, kind: "mouse" },
    });
  });

  test.each([
    [2, "unsupported-device"],
    [3, "full"],
    [4, "used-up"],
    [5, "device-used-up"],
    [6, "interrupted"],
    [9, "unknown"],
  ])("error %i is %s", async (number, reason) => {
    const { pair } = await open(UNIFYING);
    expect(await pair([`10 ff 4a 00 0${number}`])).toEqual({ status: "failed", reason, number });
  });

  test("a silent receiver times out, and is told to close", async () => {
    const { pair, writes } = await open(UNIFYING);
    expect([await pair(), writes()]).toEqual([{ status: "timeout" }, [OPEN, CLOSE]]);
  });

  test("the lock is closed when the reply to opening it is lost, or a listener throws", async () => {
    const { pair, writes, replies } = await open(UNIFYING);
    await expect(pair([], { onProgress: () => JSON.parse("") })).rejects.toThrow(SyntaxError);
    replies[OPEN] = [];
    await expect(pair()).rejects.toMatchObject({ code: "timeout" });
    expect(writes()).toEqual([OPEN, CLOSE, OPEN, CLOSE]);
  });

  test("a device that gets in as the user cancels is reported", async () => {
    const { pair, abort } = await open(UNIFYING, { [CLOSE]: ["10 01 41 04 02 69 40", "10 ff 80 b2"] });
    expect(await pair([() => abort.abort()])).toMatchObject({ status: "paired", pairing: { slot: 1 } });
  });

  test("pulling the receiver out ends the wait at once", async () => {
    const { pair, attached, clock } = await open(UNIFYING);
    await expect(pair([() => attached.detach()])).rejects.toMatchObject({ code: "unplugged" });
    expect([clock.now(), clock.pendingTimers]).toEqual([0, 0]);
  });

  test("nothing is written for a bad timeout, or after an early cancel", async () => {
    const { pair, abort, writes } = await open(UNIFYING);
    await expect(pair([], { timeoutSeconds: 256 })).rejects.toMatchObject({ code: "invalid-argument" });
    abort.abort();
    expect([await pair(), writes()]).toEqual([{ status: "cancelled" }, []]);
  });

  test("an unpairing that is acknowledged but not done is an error", async () => {
    const { receiver, clock, writes } = await open(UNIFYING, { ...KNOWN });
    await expect(clock.run(receiver.unpair(1))).rejects.toMatchObject({ code: "refused" });
    expect(writes()).toEqual(["10 ff 80 b2 03 01"]);
  });
});

describe("Bolt", () => {
  const passkey = (digits) => `11 ff 4d 06 ${ascii(digits)}`;

  test("parts are joined by their counter, and a mouse's passkey is ten clicks, high bit first", async () => {
    const { pair, writes, progress } = await open(BOLT);
    const other = details("07 02", "01", "01", "b1 b2 b3 b4 b5 b6");
    const notices = [named("07 01", "Lift"), other, details("07 01", "02", "02"), "10 ff 53 01", passkey("000770")];
    const result = await pair([...notices, "10 03 41 10 02 34 b0", `11 ff 54 02 00 ${ADDRESS} 03`]);
    expect(result).toMatchObject({ status: "paired", pairing: { slot: 3, productId: 0xb034 } });
    expect(writes()).toEqual([DISCOVER, `11 ff 82 c1 01 00 ${ADDRESS} 02 0a`]);
    expect(progress[1].candidate).toEqual({ name: "Lift", kind: "mouse", productId: 0xb034 });
    expect(progress[2].clicks.join(" ")).toBe("right right left left left left left left right left");
  });

  test("a keyboard types its passkey, and cancelling stops both steps", async () => {
    const { pair, writes, progress, abort } = await open(BOLT);
    const notices = [details("01 00", "01", "01"), named("01 00", "Keys"), passkey("012345"), () => abort.abort()];
    expect(await pair(notices)).toEqual({ status: "cancelled" });
    expect(progress[2]).toEqual({ type: "passkey", seconds: 60, digits: "012345" });
    expect(writes()).toEqual([DISCOVER, `11 ff 82 c1 01 00 ${ADDRESS} 01 14`, "11 ff 82 c1 02", "10 ff 80 c0 00 02"]);
  });

  test("a passkey that is no number is never shown", async () => {
    const { pair, writes, progress } = await open(BOLT);
    const result = pair([details("01 00", "01", "01"), named("01 00", "Keys"), passkey("12x456")]);
    await expect(result).rejects.toMatchObject({ code: "malformed" });
    expect([progress.length, writes()[2]]).toEqual([2, "11 ff 82 c1 02"]);
  });

  test("a long search goes in rounds of a minute, past devices that are not accepted", async () => {
    const { pair, writes } = await open(BOLT);
    const notices = [details("01 00", "01", "01"), named("01 00", "Keys"), "10 ff 53 01 01", "10 ff 53 01 01"];
    expect(await pair(notices, { timeoutSeconds: 90, accept: () => false })).toEqual({ status: "timeout" });
    expect(writes()).toEqual(["10 ff 80 c0 3c 01", DISCOVER]);
  });

  test("an unlisted receiver with Bolt's id register is unpaired as Bolt", async () => {
    const replies = { "10 ff 83 fb": "11 ff 83 fb 41", "11 ff 82 c1 03 02": ["10 02 40 02", "10 ff 82 c1"] };
    const { receiver, clock, writes } = await open(0xc5f1, replies);
    await clock.run(receiver.unpair(2));
    expect([writes(), clock.now()]).toEqual([["11 ff 82 c1 03 02"], 0]);
  });
});

test.each([
  [
    UNIFYING,
    {
      "10 ff 83 b5 03": "11 ff 83 b5 03 12 34 ab cd 04 06",
      "10 ff 81 f1 01": "10 ff 81 f1 01 24 11",
      "10 ff 81 f1 02": "10 ff 81 f1 02 00 36",
      "10 ff 81 f1 04": "10 ff 81 f1 04 02 09",
    },
    { serialNumber: "1234ABCD", maxDevices: 6, replaces: false },
    ["firmware 24.11.B0036", "bootloader 02.09"],
  ],
  [
    BOLT,
    { "10 ff 83 fb": `11 ff 83 fb ${ascii("0123456789ABCDEF")}`, "10 ff 83 f4 01": "11 ff 83 f4 00 05 00 00 08" },
    { serialNumber: "0123456789ABCDEF", maxDevices: 6, replaces: false },
    ["firmware 05.00.B0008"],
  ],
  [0xc534, { "10 ff 81 02": "10 ff 81 02 00 01 05" }, { maxDevices: 2, remainingPairings: 0, replaces: true }, []],
])("the details of receiver %i", async (productId, replies, expected, versions) => {
  const { firmware, ...rest } = await (await open(productId, replies)).receiver.details();
  expect([rest, firmware.map(({ kind, version }) => `${kind} ${version}`)]).toEqual([expected, versions]);
});

test("whatever notices come, pairing ends, and the receiver is closed or says that it is", async () => {
  const notice = fc
    .tuple(
      fc.constantFrom(0x41, 0x4a, 0x4d, 0x4f, 0x53, 0x54),
      fc.array(fc.nat(2), { minLength: 1, maxLength: 4 }),
      fc.boolean(),
    )
    .map(([subId, params, long]) => hexOf([long ? 0x11 : 0x10, subId === 0x41 ? 1 : 0xff, subId, ...params]));
  await fc.assert(
    fc.asyncProperty(fc.boolean(), fc.array(notice, { maxLength: 8 }), fc.boolean(), async (bolt, notices, cancel) => {
      const { pair, abort, clock, writes } = await open(bolt ? BOLT : UNIFYING);
      await pair([...notices, () => cancel && abort.abort()]).catch(({ code }) => expect(code).toBe("malformed"));
      const saidClosed = notices.some((one) => (bolt ? /^.. ff 53 0[12]/ : /^.. ff 4a 0[02]/).test(one));
      if (!saidClosed) expect(writes().at(-1)).toBe(bolt ? "10 ff 80 c0 00 02" : CLOSE);
      expect(clock.pendingTimers).toBe(0);
    }),
  );
});
