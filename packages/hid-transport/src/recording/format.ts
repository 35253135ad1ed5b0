import { HidError } from "../errors.js";
import type { HidBus, HidDeviceInfo, HidReport } from "../types.js";

export type RecordedNode = Omit<HidDeviceInfo, "collections" | "descriptor"> & { readonly descriptor: Uint8Array };

export interface RecordedReport extends HidReport {
  readonly timeMs: number;
  /** An index into `nodes`. */
  readonly node: number;
  /** `event`: the device sent it while nothing was being asked. */
  readonly direction: "out" | "in" | "event";
  readonly comment?: string;
}

export interface Recording {
  readonly nodes: readonly RecordedNode[];
  readonly reports: readonly RecordedReport[];
}

const VERSION = 1;
const MAX_LENGTH = 2 ** 24;
const MAX_NODES = 64;
const MAX_BYTES_A_LINE = 4096;
const MARKS = { out: ">", in: "<", event: "!" } as const;
const BUSES: readonly HidBus[] = ["usb", "bluetooth", "i2c", "spi", "unknown"];
const HEADER = /^\s*hidkit-recording[ \t]+(\S+)/i;

export const formatBytes = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");

export function formatRecording({ nodes, reports }: Recording): string {
  const lines = [
    `hidkit-recording ${VERSION}`,
    ...nodes.flatMap(({ descriptor, ...info }, index) => [
      `node ${index + 1} ${JSON.stringify(info)}`,
      `descriptor ${index + 1} ${formatBytes(descriptor)}`,
    ]),
    ...reports.map(({ timeMs, node, direction, reportId, data, comment }) => {
      const remark = comment ? `  # ${comment.replace(/\p{Cc}/gu, " ")}` : "";
      return `${timeMs.toFixed(1)} ${node + 1} ${MARKS[direction]} ${formatBytes([reportId, ...data])}${remark}`;
    }),
  ];
  return `${lines.join("\n")}\n`;
}

export function isRecording(text: string): boolean {
  return HEADER.test(text);
}

/** Throws `bad-recording`, with a message that starts with `NAME:LINE:`. Comments are dropped. */
export function parseRecording(text: string, name = "recording"): Recording {
  const nodes: RecordedNode[] = [];
  const reports: RecordedReport[] = [];
  let lineNumber = 1;
  const fail = (cause: string): never => {
    throw new HidError("bad-recording", `${name}:${lineNumber}: ${cause}`);
  };
  if (text.length > MAX_LENGTH) fail(`a recording may have ${MAX_LENGTH / 2 ** 20} MiB at most`);
  const version = HEADER.exec(text)?.[1] ?? fail(`a recording starts with "hidkit-recording ${VERSION}"`);
  if (version !== String(VERSION)) fail(`this release reads recordings of version ${VERSION} only`);

  function bytesOf(words: readonly string[]): Uint8Array {
    if (words.length === 0 || words.length > MAX_BYTES_A_LINE) fail(`expected 1 to ${MAX_BYTES_A_LINE} bytes`);
    return Uint8Array.from(words, (word, at) =>
      /^[\da-f]{2}$/.test(word) ? Number.parseInt(word, 16) : fail(`byte ${at + 1} is not two hex digits`),
    );
  }

  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    lineNumber = index + 1;
    const [first = "", number = "", ...rest] = (line.split("#", 1)[0] ?? "").trim().toLowerCase().split(/\s+/);
    if (first === "" || first === "hidkit-recording") continue;
    const node = Number(number) - 1;
    if (first === "node") {
      if (node !== nodes.length || node >= MAX_NODES) fail(`nodes are numbered in order, from 1 to ${MAX_NODES}`);
      nodes.push(readNode(line.slice(Math.max(line.indexOf("{"), 0)), fail));
      continue;
    }
    const known = nodes[node] ?? fail("expected the number of a node that is described above");
    if (first === "descriptor") {
      nodes[node] = { ...known, descriptor: bytesOf(rest) };
      continue;
    }
    const timeMs = /^\d{1,9}(\.\d+)?$/.test(first) ? Number(first) : fail("expected a time in milliseconds");
    const direction = (["out", "in", "event"] as const).find((one) => MARKS[one] === rest[0]);
    if (!direction) return fail("expected >, < or ! after the node's number");
    const bytes = bytesOf(rest.slice(1));
    reports.push({ timeMs, node, direction, reportId: bytes[0] ?? 0, data: bytes.subarray(1) });
  }
  const bare = nodes.findIndex(({ descriptor }) => descriptor.length === 0);
  if (nodes.length === 0 || bare >= 0) fail(bare < 0 ? "there is no node" : `node ${bare + 1} has no descriptor`);
  return { nodes, reports };
}

function readNode(json: string, fail: (cause: string) => never): RecordedNode {
  let fields: Record<string, unknown>;
  try {
    fields = { ...JSON.parse(json) };
  } catch {
    return fail("expected the node as a JSON object");
  }
  const text = (value: unknown) => (typeof value === "string" ? value : undefined);
  const word = (value: unknown) => (typeof value === "number" && (value & 0xffff) === value ? value : undefined);
  const parent: Record<string, unknown> = { ...(fields.parent as object) };
  const parentPath = text(parent.path);
  return {
    path: text(fields.path) ?? fail('the node has no "path"'),
    vendorId: word(fields.vendorId) ?? fail('the node has no "vendorId"'),
    productId: word(fields.productId) ?? fail('the node has no "productId"'),
    bus: BUSES.find((bus) => bus === fields.bus) ?? "unknown",
    serialNumber: text(fields.serialNumber),
    manufacturer: text(fields.manufacturer),
    product: text(fields.product),
    release: word(fields.release),
    interfaceNumber: word(fields.interfaceNumber),
    interfaceId: text(fields.interfaceId),
    driver: text(fields.driver),
    parent: parentPath === undefined ? undefined : { path: parentPath, slot: word(parent.slot) },
    descriptor: new Uint8Array(),
  };
}
