import {
  type Device,
  DeviceError,
  type DeviceProfiles,
  openProfiles,
  type TransferOptions,
  type TransferProgress,
} from "@hidkit/devices";
import { requireAwake, withDevices } from "../devices.js";
import type { GlobalOptions } from "../options.js";
import { note } from "../output.js";
import { FileError } from "./files.js";

export interface Target {
  readonly device: Device;
  readonly profiles: DeviceProfiles;
}

/** On a terminal, one line that goes away; elsewhere a line for each sector written. */
function showProgress({ phase, done, total }: TransferProgress): void {
  const line = done < total ? `${phase === "read" ? "Reading" : "Writing"} sector ${done + 1} of ${total}` : "";
  if (process.stderr.isTTY) process.stderr.write(`\x1b[K${line}\r`);
  else if (line && phase === "write") note(line);
}

export const PROGRESS: TransferOptions = { onProgress: showProgress };

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) note(`warning: ${warning}`);
}

/** Runs a command, and reports a fault in a file in the form that editors know. */
export async function reportingFiles(run: () => Promise<boolean>): Promise<boolean> {
  try {
    return await run();
  } catch (error) {
    if (process.stderr.isTTY) process.stderr.write("\x1b[K");
    if (!(error instanceof FileError)) throw error;
    note(error.message);
    return false;
  }
}

export function withProfiles(
  selector: string,
  options: GlobalOptions,
  use: (target: Target) => Promise<boolean>,
): Promise<boolean> {
  return withDevices(selector, options, async ([device]) => {
    if (!device) return false;
    await requireAwake(device);
    const profiles = await openProfiles(device);
    if (!profiles) throw new DeviceError("unsupported", `${device.info.name} stores no profiles that hidkit can read`);
    return use({ device, profiles });
  });
}
