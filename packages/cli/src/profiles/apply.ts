import type { ProfileBackup, WritePlan } from "@hidkit/devices";
import { confirm } from "../confirm.js";
import type { GlobalOptions } from "../options.js";
import { note, print, printJson } from "../output.js";
import { BackupFolder } from "./backups.js";
import { PROGRESS, type Target, warn } from "./target.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface WriteOptions extends GlobalOptions {
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

async function deferringSignals(job: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const stop = () => {
    note("Stopping when this sector is whole");
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, stop);
  try {
    await job(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
  }
}

/** Gives the file of the backup that was saved first, if anything was written. */
async function carryOut(
  target: Target,
  plan: WritePlan,
  folder: BackupFolder,
  restoring?: string,
): Promise<string | null> {
  const earlier = folder.unfinished;
  let [saved, remedy] = ["", ""];
  async function saveBackup(backup: ProfileBackup): Promise<void> {
    saved = folder.save(backup, earlier ? "partial" : restoring ? "before-restore" : "before-write");
    // A retry keeps pointing at the backup from before the first attempt.
    const good = (restoring === "-" ? undefined : restoring) ?? earlier ?? saved;
    folder.markUnfinished(good);
    remedy = good;
    note(`Saved a backup in ${saved}`);
  }
  try {
    await deferringSignals((signal) =>
      target.profiles.apply(plan, { ...PROGRESS, signal, saveBackup, acceptRisks: true }),
    );
  } catch (cause) {
    if (!remedy || !(cause instanceof Error)) throw cause;
    const advice = `The write is unfinished. \`hidkit profiles restore\` on this device puts back ${remedy}`;
    throw new Error(`${cause.message}\n${advice}`, { cause });
  }
  // With nothing written, damage from an earlier cut is still there.
  if (saved || plan.warnings.length === 0) folder.markFinished();
  return saved || null;
}

/** Confirms, backs up, writes and reports. `restoring` is the file that a plan to restore was made from. */
export async function applyAndReport(
  target: Target,
  plan: WritePlan,
  options: WriteOptions,
  restoring?: string,
): Promise<boolean> {
  const { name } = target.device.info;
  const folder = new BackupFolder(target.device.info, options);
  const sectors = plan.writes.map(({ sector }) => sector);
  const writes = sectors.length > 0 && !options.dryRun;
  warn(plan.warnings);
  if (folder.unfinished && !restoring)
    warn([`the last write was cut short; the backup from before it is ${folder.unfinished}`]);
  if (!writes) warn(plan.risks);
  else if (plan.risks.length > 0 && !(await confirm(plan.risks.join(", and "), options))) return false;

  const backup = options.dryRun ? null : await carryOut(target, plan, folder, restoring);

  const changes = sectors.length > 0 ? (plan.changes ?? []) : [];
  const which = `${sectors.length === 1 ? "sector" : "sectors"} ${sectors.join(", ")}`;
  if (options.json)
    printJson({ device: name, written: writes, sectors, changes, risks: plan.risks, backup, restored: restoring });
  else if (sectors.length === 0) print(`${name} already holds this; nothing was written`);
  else print([...changes, `${name}: ${writes ? "wrote and read back" : "would write"} ${which}`].join("\n"));
  return true;
}
