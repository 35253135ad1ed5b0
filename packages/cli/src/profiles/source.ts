import { isProfileBackup, type ProfileDocument, readProfileDocument } from "@hidkit/devices";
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

/** Finds the format by content. */
export async function loadSource(file: string): Promise<Source> {
  const text = await readText(file);
  return jsonSource(file, text);
}
