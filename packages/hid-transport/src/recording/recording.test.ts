import fc from "fast-check";
import { expect, test } from "vitest";
import { Emitter, formatRecording, parseRecording, tapBackend } from "../index.js";
import { MockBackend } from "../mock/index.js";

const VERSION_1 = `hidkit-recording 1
node 1 {"path":"a","vendorId":1133,"productId":50475,"bus":"usb","product":"Receiver #1"}
descriptor 1 06 00 ff
0.0 1 > 10 ff 81 02  # a comment
1.5 1 < 10 ff 81 02 00 01
900.0 1 ! 10 01 41
`;

test("reads version 1, whatever its line ends, case and spacing", () => {
  const { nodes, reports } = parseRecording(VERSION_1);
  expect(nodes).toEqual([
    {
      path: "a",
      vendorId: 1133,
      productId: 50475,
      bus: "usb",
      product: "Receiver #1",
      descriptor: Uint8Array.of(6, 0, 255),
    },
  ]);
  expect(reports.map(({ timeMs, direction, data }) => [timeMs, direction, data.length])).toEqual([
    [0, "out", 3],
    [1.5, "in", 5],
    [900, "event", 2],
  ]);
  const untidy = `\ufeff\r\n${VERSION_1.replaceAll("\n", " \r\n").replaceAll(" ff", "\tFF")}`;
  expect(parseRecording(untidy)).toEqual({ nodes, reports });
});

test.each([
  ["recording 1", "recording 2", "r:1: this release reads"],
  ['"vendorId":1133,', "", 'r:2: the node has no "vendorId"'],
  ["descriptor 1 06 00 ff", "", "node 1 has no descriptor"],
  ["1.5 1", "1.5 2", "r:5: expected the number of a node"],
  ["01 41", "01 4", "r:6: byte 3 is not two hex digits"],
])("names the fault when %j becomes %j", (from, to, message) => {
  expect(() => parseRecording(VERSION_1.replace(from, to), "r")).toThrow(message);
});

test("what is written is read back, and damage gives a coded error", () => {
  const report = fc.record({
    timeMs: fc.nat(1e6),
    node: fc.constant(0),
    direction: fc.constantFrom("out", "in", "event"),
    reportId: fc.nat(255),
    data: fc.uint8Array(),
  });
  fc.assert(
    fc.property(fc.string(), fc.array(report), fc.nat(300), fc.string(), (product, reports, at, damage) => {
      const nodes = [{ path: "a", vendorId: 1, productId: 2, bus: "usb", product, descriptor: Uint8Array.of(1) }];
      const text = formatRecording({ nodes, reports: reports.map((one) => ({ ...one, comment: `${damage}\nx` })) });
      expect(parseRecording(text)).toEqual({ nodes, reports });
      try {
        parseRecording(text.slice(0, at) + damage + text.slice(at + 3));
      } catch (error) {
        expect(error.code).toBe("bad-recording");
      }
    }),
  );
});

test("a tap sees both directions, and takes nothing from the reader", async () => {
  const [backend, input, seen] = [new MockBackend(), new Emitter(), []];
  const { info } = backend.attach({
    info: { vendorId: 1, productId: 2, bus: "usb" },
    descriptor: Uint8Array.of(6, 0, 0xff, 9, 1, 0xa1, 1, 0x75, 8, 0x95, 1, 0x81, 0, 0x91, 0, 0xb1, 0, 0xc0),
    onInput: (listener) => input.on(listener),
    receiveOutput: (id, [byte]) => input.emit(id, Uint8Array.of(byte + 1)),
    getFeatureReport: () => Uint8Array.of(9),
  });
  const tapped = tapBackend(backend, ({ direction, type, data }) => seen.push(`${direction} ${type} ${data}`));
  const connection = await tapped.open(info.path);
  await connection.send(0, Uint8Array.of(1));
  expect([...(await connection.read()).data]).toEqual([2]);
  await connection.getFeatureReport(0);
  expect(seen).toEqual(["out report 1", "in report 2", "in feature 9"]);
});
