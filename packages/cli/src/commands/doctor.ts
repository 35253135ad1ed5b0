import { existsSync } from "node:fs";
import { type Config, formatDiagnostic } from "@hidkit/config";
import { defaultConfigPaths, loadConfigs } from "@hidkit/config/node";
import { type Device, type DeviceManager, describeProblem } from "@hidkit/devices";
import { connectControl } from "@hidkit/runtime/control";
import { findRivals, type Rival, simulationSpecs } from "@hidkit/runtime/system";
import { printable, printableJson } from "../daemon/text.js";
import { orWarn, withManager } from "../devices.js";
import { checkKeyboards, checkMice } from "../doctor/access.js";
import { canOpen, type Finding, permissionFix } from "../doctor/finding.js";
import { checkFlat } from "../doctor/flat.js";
import { findNeeds } from "../doctor/needs.js";
import type { GlobalOptions } from "../options.js";
import { print } from "../output.js";
import { checkRelayIds, relayPermissionFix } from "../relay/doctor.js";
import { commandLine } from "../setup/desktop.js";
import { listMice } from "../setup/mice.js";

const UINPUT_UNUSED: Finding = { check: "uinput", status: "note", message: "not needed with no mouse attached" };

const isGadget = ({ info }: Device) => info.kind === "relay" || info.kind === "logger";

export async function doctor(options: GlobalOptions & { config?: readonly string[] }): Promise<boolean> {
  const running = findRivals();
  const mice = await listMice(options);
  const { config, finding } = checkConfig(options.config ?? (await findConfigFiles(options)));
  const { found, needs, gadgetsOnly } = await withManager(options, async (manager) => ({
    found: [...(await checkDevices(manager, running.length > 0, mice.length > 0)), ...checkRelayIds(manager)],
    gadgetsOnly: mice.length === 0 && manager.devices.length > 0 && manager.devices.every(isGadget),
    needs: await findNeeds(config, mice, manager.devices),
  }));
  const findings = [
    ...found,
    gadgetsOnly ? UINPUT_UNUSED : checkUinput(),
    ...checkMice(needs),
    ...checkKeyboards(needs),
    ...needs.flatMap(({ mouse, flat }) => (flat ? checkFlat(mouse) : [])),
    ...checkPrograms(running),
    finding,
  ];
  if (options.json) print(printableJson(findings, 2));
  for (const { check, status, message, fix } of options.json ? [] : findings) {
    print(`${status.padEnd(9)}${check}: ${printable(message)}`);
    if (fix) print(`${" ".repeat(9)}fix: ${printable(fix)}`);
  }
  return findings.every(({ status }) => status !== "problem");
}

async function checkDevices(
  { devices, problems }: DeviceManager,
  isManaged: boolean,
  hasMice: boolean,
): Promise<Finding[]> {
  const findings = problems.map(({ name, path, error }): Finding => {
    if ("code" in error && error.code === "forbidden")
      return {
        check: "permissions",
        status: "problem",
        message: `no access to ${path} (${name})`,
        fix: relayPermissionFix(),
      };
    return { check: "devices", status: "problem", message: describeProblem({ name, error }), fix: "plug it in again" };
  });
  for (const device of devices) {
    const { name, path } = device.info;
    if (!device.online) findings.push({ check: "devices", status: "note", message: `${name} is asleep or off` });
    else if (!isManaged && (await orWarn(hasDiversions(device)))) {
      const message = `${name} has diverted buttons or wheels, and no known program is listening`;
      findings.push({ check: "devices", status: "problem", message, fix: "hidkit reset" });
    } else findings.push({ check: "devices", status: "ok", message: `${name} at ${path}` });
  }
  const fix = "plug in the mouse or its receiver, or pair it over Bluetooth";
  return findings.length > 0 || hasMice
    ? findings
    : [{ check: "devices", status: "problem", message: "none found", fix }];
}

async function hasDiversions(device: Device): Promise<boolean> {
  const inputs = await device.inputs();
  for (const { id, divertable } of inputs.controls)
    if (divertable && (await inputs.readControlDiversion(id)) !== "off") return true;
  for (const wheel of inputs.wheels) if (await inputs.readWheelDiversion(wheel)) return true;
  return false;
}

function checkUinput(): Finding {
  const check = "uinput";
  if (process.platform !== "linux") return { check, status: "note", message: "remapping needs Linux; settings do not" };
  if (!existsSync("/dev/uinput"))
    return { check, status: "problem", message: "/dev/uinput is missing", fix: "sudo modprobe uinput" };
  if (canOpen("/dev/uinput")) return { check, status: "ok", message: "/dev/uinput can be written" };
  return { check, status: "problem", message: "no access to /dev/uinput", fix: permissionFix() };
}

function checkPrograms(running: readonly Rival[]): Finding[] {
  const daemon = running.find(({ name }) => name === "hidkitd");
  const rivals = running
    .filter((program) => program !== daemon)
    .map(({ name, pid, fix }): Finding => {
      return { check: "rivals", status: "problem", message: `${name} (pid ${pid}) controls the same devices`, fix };
    });
  return [
    ...(rivals.length > 0 ? rivals : [{ check: "rivals", status: "ok", message: "none is running" } as const]),
    daemon
      ? { check: "daemon", status: "ok", message: `hidkitd is running (pid ${daemon.pid})` }
      : { check: "daemon", status: "note", message: "not running", fix: "systemctl --user enable --now hidkitd" },
  ];
}

/** Those of the running daemon, or else the one that it would take. */
async function findConfigFiles({ simulate }: GlobalOptions): Promise<readonly string[]> {
  const simulated = simulationSpecs(simulate).length > 0;
  const status = await connectControl({ simulated })
    .then((daemon) => daemon.status())
    .catch(() => undefined);
  if (status?.simulated === simulated) return status.configFiles;
  return defaultConfigPaths().filter(existsSync).slice(0, 1);
}

function checkConfig(files: readonly string[]): { config?: Config; finding: Finding } {
  const check = "config";
  if (files.length === 0)
    return {
      finding: { check, status: "note", message: "no default config", fix: "hidkit config init, or use --config" },
    };
  const { config, diagnostics } = loadConfigs(files);
  const [first] = diagnostics.filter(({ severity }) => config || severity === "error");
  if (!first) return { config, finding: { check, status: "ok", message: files.join(", ") } };
  const fix = commandLine(["hidkit", "config", "check", first.file ?? files[0] ?? ""]);
  return { config, finding: { check, status: config ? "note" : "problem", message: formatDiagnostic(first), fix } };
}
