import { formatDiagnostic } from "@hidkit/config";
import { isProfileBackup, type ProfileDocument, ProfileError, readProfileDocument } from "@hidkit/devices";
import { ProfileXmlError, profilesFromXml } from "@hidkit/hidpp";
import { note } from "../output.js";
import { FileError, readText } from "./files.js";
import { JsonFile } from "./json-file.js";
import type { Target } from "./target.js";

/** A file of profiles. */
export interface Source {
  /** Runs a job on the file's profiles. An error about one of their values gets its place in the file. */
  use<T>(target: Target, job: (edits: ProfileDocument["profiles"]) => Promise<T>): Promise<T>;
}

async function jsonSource(file: string, text: string): Promise<Source> {
  const json = new JsonFile(file, text);
  if (isProfileBackup(json.value)) throw new FileError({ file }, "this is a backup; use `hidkit profiles restore`");
  const { device, format, profiles } = await json.locating(() => readProfileDocument(json.value));
  return {
    use(target, job) {
      const { name } = target.device.info;
      if ((device ?? name) !== name || (format ?? target.profiles.format) !== target.profiles.format)
        note(`warning: ${file} was made for another model, whose buttons may be in another order`);
      return json.locating(() => job(profiles));
    },
  };
}

/** What its names mean depends on the device's format, so it is read only once that is known. */
function xmlSource(file: string, text: string): Source {
  const onWarning = (message: string, line?: number) =>
    note(formatDiagnostic({ file, line, severity: "warning", message }));
  return {
    async use({ profiles }, job) {
      try {
        // With an unknown format, the job's own refusal says more.
        return await job(profiles.limits ? profilesFromXml(text, profiles.format, { onWarning }) : []);
      } catch (error) {
        if (error instanceof ProfileXmlError) throw new FileError({ file, line: error.line }, error.message);
        throw error instanceof ProfileError && error.code === "invalid"
          ? new FileError({ file }, error.message)
          : error;
      }
    },
  };
}

/** Finds the format by content. */
export async function loadSource(file: string): Promise<Source> {
  const text = await readText(file);
  return /^\s*</.test(text) ? xmlSource(file, text) : jsonSource(file, text);
}
