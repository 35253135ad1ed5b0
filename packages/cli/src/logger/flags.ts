// `hidkit logger` with the flags of the Mesavss tool in place of a command.
import type { HidDeviceInfo } from "@hidkit/hid-transport";
import { type Frame, LoggerError, readTimeline, type Timeline } from "@hidkit/logger";
import { hex, note, print, printJson } from "../output.js";
import { FLAG_ACTIONS, type FlagAction, type FlagOptions, type FlagSession } from "./flag-actions.js";
import { UsageError } from "./options.js";
import { list } from "./reading.js";
import { mayProceed } from "./safeguard.js";
import { type Bench, formatFrame, selectNode, withBench, withOpened, zoneOf } from "./session.js";
import { changeOf, noteIfWaiting } from "./writing.js";

const NONE_FOUND = "No HID devices with VID 0x246C found.";
const MAX_RECORD_DUMP_BYTES = 256;

/** As Python writes a string, with nothing left in it that a terminal would act on. */
function quoted(text = ""): string {
  const escaped = text.replace(/['\\]/g, "\\$&").replace(/[\p{Cc}\p{Cf}]/gu, (one) => {
    const code = one.codePointAt(0) ?? 0;
    return code < 256 ? `\\x${hex(code, 2)}` : `\\u${hex(code)}`;
  });
  return `'${escaped}'`;
}

const idsOf = (node: HidDeviceInfo) =>
  `VID=${hex(node.vendorId)} PID=${hex(node.productId)} iface=${node.interfaceNumber ?? 0}`;

function listNodes({ nodes }: Bench): boolean {
  if (nodes.length === 0) print(NONE_FOUND);
  nodes.forEach((node, index) => {
    const { usagePage = 0, usage = 0 } = node.collections[0] ?? {};
    const names = `mfg=${quoted(node.manufacturer)} product=${quoted(node.product)}`;
    print(`[${index}] ${idsOf(node)} usage_page=${usagePage} usage=${usage} ${names} path=b${quoted(node.path)}`);
  });
  return nodes.length > 0;
}

function dump({ operation, label = operation }: FlagAction, traffic: readonly Frame[]): string[] {
  const frames = traffic
    .filter((frame) => frame.operation === operation)
    .map((frame) => ({ ...frame, operation: label }));
  const [request] = frames;
  if (operation !== "read-records" || !request) return frames.map(formatFrame);
  const replies = Buffer.concat(frames.filter(({ direction }) => direction === "in").map(({ bytes }) => bytes));
  const reply: Frame = { operation, direction: "in", bytes: replies.subarray(0, MAX_RECORD_DUMP_BYTES) };
  return [request, reply].map(formatFrame);
}

/** Stops at the first failure, so that a reset never follows a download that fell short. */
async function runActions(session: FlagSession, actions: readonly FlagAction[], traffic: Frame[]): Promise<boolean> {
  const { options } = session;
  const say = options.json ? note : print;
  for (const action of actions) action.check?.(session);
  const risks = actions.flatMap((action) => action.risk?.(session) ?? []);
  if (!(await mayProceed(session, [...new Map(risks.map((risk) => [risk.action, risk])).values()]))) return false;
  const results: Record<string, object> = {};
  try {
    for (const action of actions) {
      traffic.length = 0;
      const { lines, data, failed } = await action.run(session).finally(() => {
        for (const line of dump(action, traffic)) say(line);
      });
      results[action.flag] = data;
      if (!options.json) print(lines.join("\n"));
      if (!failed) continue;
      if (action !== actions.at(-1)) note("The remaining actions were not run.");
      return false;
    }
  } finally {
    if (options.json) printJson(results);
  }
  if (risks.length > 0) await noteIfWaiting(session);
  return true;
}

async function run(options: FlagOptions): Promise<boolean> {
  if (options.list) return options.json ? list(options) : withBench(options, async (bench) => listNodes(bench));
  const zone = zoneOf(options);
  const actions = FLAG_ACTIONS.filter(({ flag }) => options[flag] !== undefined);
  const say = options.json ? note : print;
  if (!options.writeParams && Object.keys(changeOf(options)).length > 0) {
    note("warning: the configuration's values are ignored without --write-params");
  }
  const noAction = new UsageError("give a command, such as `hidkit logger info`");
  return withBench(options, (bench) => {
    if (bench.nodes.length === 0) throw actions.length > 0 ? new Error(NONE_FOUND) : noAction;
    const node = selectNode(bench.nodes, options.device ?? "0");
    say(`Using device: ${idsOf(node)} path=b${quoted(node.path)}`);
    if (actions.length === 0) {
      say("No operation selected. Use --list and/or one of the --read/--write flags.");
      throw noAction;
    }
    const traffic: Frame[] = [];
    return withOpened(bench, node, options, options.raw ? (frame) => traffic.push(frame) : undefined, (logger) => {
      let timeline: Promise<Timeline> | undefined;
      return runActions(
        { logger, zone, options, timeline: () => (timeline ??= readTimeline(logger, zone)) },
        actions,
        traffic,
      );
    });
  });
}

export async function runFlags(options: FlagOptions): Promise<boolean> {
  try {
    return await run(options);
  } catch (error) {
    if (error instanceof UsageError || !(error instanceof Error)) throw error;
    const expected = error instanceof LoggerError ? error.details.expectedBytes : undefined;
    if (expected) note(error.message);
    note(`ERROR: ${expected ? `Receive timeout: got 0 bytes, expected ${expected}` : error.message}`);
    return false;
  }
}
