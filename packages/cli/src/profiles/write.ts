import { readProfileBackup } from "@hidkit/devices";
import { note } from "../output.js";
import { applyAndReport, type WriteOptions } from "./apply.js";
import { BackupFolder } from "./backups.js";
import { readText } from "./files.js";
import { JsonFile } from "./json-file.js";
import { loadSource } from "./source.js";
import { PROGRESS, reportingFiles, withProfiles } from "./target.js";

export function write(selector: string, file: string, options: WriteOptions): Promise<boolean> {
  return reportingFiles(async () => {
    const source = await loadSource(file);
    return withProfiles(selector, options, async (target) => {
      const plan = await source.use(target, (edits) => target.profiles.planWrite(edits, PROGRESS));
      if (!(await applyAndReport(target, plan, options))) return false;
      const wrote = plan.writes.length > 0 && !options.dryRun;
      if (wrote && (await target.profiles.getActive()) === undefined)
        note("No stored profile is in use now; `hidkit profiles activate` switches to one");
      return true;
    });
  });
}

export function restore(selector: string, given: string | undefined, options: WriteOptions): Promise<boolean> {
  return reportingFiles(() =>
    withProfiles(selector, options, async (target) => {
      const folder = new BackupFolder(target.device.info, options);
      const file = given ?? folder.lastGood();
      if (!file) throw new Error(`There is no backup of ${target.device.info.name} in ${folder.path}; name a file`);
      if (!given) note(`Using ${file}`);
      const json = new JsonFile(file, await readText(file));
      const backup = await json.locating(() => readProfileBackup(json.value));
      return applyAndReport(target, await target.profiles.planRestore(backup, PROGRESS), options, file);
    }),
  );
}
