import { ProfileError } from "@hidkit/devices";
import { confirm } from "../confirm.js";
import type { GlobalOptions } from "../options.js";
import { print, printJson } from "../output.js";
import { loadSource } from "./source.js";
import { PROGRESS, reportingFiles, type Target, withProfiles } from "./target.js";

interface ActivateOptions extends GlobalOptions {
  readonly temporary?: string;
  readonly yes?: boolean;
}

async function runFromFile(target: Target, number: number, file: string, options: ActivateOptions): Promise<boolean> {
  return (await loadSource(file)).use(target, async (edits) => {
    const edit = edits[number - 1];
    if (!edit) throw new ProfileError("invalid", `the file has no profile ${number}`, ["profiles"]);
    const run = (acceptRisks: boolean) => target.profiles.activateTemporary(number, edit, { ...PROGRESS, acceptRisks });
    try {
      await run(false);
    } catch (error) {
      if (!(error instanceof ProfileError) || error.code !== "risky") throw error;
      if (!(await confirm(error.message, options))) return false;
      await run(true);
    }
    return true;
  });
}

export function activate(selector: string, number: number, options: ActivateOptions): Promise<boolean> {
  return reportingFiles(() =>
    withProfiles(selector, options, async (target) => {
      const { temporary } = options;
      if (temporary === undefined) await target.profiles.activate(number);
      else if (!(await runFromFile(target, number, temporary, options))) return false;
      const { name } = target.device.info;
      if (options.json) printJson({ device: name, active: number, temporary: temporary !== undefined });
      else print(`${name}: profile ${number} ${temporary ? `of ${temporary} runs until power-off` : "is in use"}`);
      return true;
    }),
  );
}
