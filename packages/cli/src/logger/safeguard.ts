import { createInterface } from "node:readline/promises";
import type { Logger } from "@hidkit/logger";
import { confirm } from "../confirm.js";
import { note } from "../output.js";
import { fileTarget, saveRecords } from "./records.js";
import type { Session } from "./session.js";

export interface Risk {
  /** The start of a sentence, such as "Setting the clock". */
  readonly action: string;
  readonly erases: "always" | "maybe";
  /** A reason to ask even if the logger holds no records. */
  readonly permanent?: string;
}

export const RESET_RISK: Risk = { action: "A reset", erases: "always", permanent: "It cannot be undone." };
export const SERIAL_RISK: Risk = {
  action: "Writing the serial number",
  erases: "maybe",
  permanent: "The old serial number is lost for good.",
};
export const clockRisk = ({ capabilities }: Logger): Risk => ({
  action: "Setting the clock",
  erases: capabilities.writesErase,
});
export const configurationRisk = (logger: Logger): Risk => ({
  ...clockRisk(logger),
  action: "Changing the configuration",
});

/** Nothing if the user backs out. */
async function ask(question: string): Promise<string | undefined> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<undefined>((resolve) => terminal.once("close", () => resolve(undefined)));
  const answer = await Promise.race([terminal.question(question).catch(() => undefined), closed]);
  terminal.close();
  return answer?.trim();
}

function describe({ action, erases, permanent }: Risk, logger: Logger, count: number | undefined): string {
  const effect = `${erases === "always" ? "erases" : "may erase"} the ${count ? `${count} ` : ""}records on ${logger.name}`;
  return `${action} ${count === 0 ? `changes ${logger.name}` : effect}. ${permanent ?? ""}`.trim();
}

/** Saves the records if that is wanted, and gets the user's consent. False if the change must not happen. */
export async function mayProceed(session: Session, risks: readonly Risk[]): Promise<boolean> {
  const { logger, options } = session;
  if (risks.length === 0 && options.save === undefined) return true;
  let target = options.save === undefined ? undefined : fileTarget(options.save, options);
  // A logger that does not say what it holds is taken to hold something.
  const count = options.yes ? undefined : (await logger.readInformation().catch(() => undefined))?.recordCount;
  const dangers = risks.filter(({ permanent }) => permanent || count !== 0);
  const mayOffer = !target && !options.yes && count !== 0;

  if (mayOffer && process.stdin.isTTY) {
    const file = `logger-${new Date().toISOString().slice(0, 19).replace(/\D/g, "")}.csv`;
    const answer = await ask(`The records can be lost. Save them to ${file} first? [Y/n] `);
    if (answer === undefined) return false;
    if (!/^no?$/i.test(answer)) target = fileTarget(file, options);
  }
  if (target && !(await saveRecords(session, [target]))) {
    note("Nothing was changed, because not every record could be saved.");
    return false;
  }
  if (dangers.length === 0) return true;
  if (await confirm(dangers.map((risk) => describe(risk, logger, count)).join(" "), options)) return true;
  if (mayOffer && !process.stdin.isTTY) note("With --save FILE, the records are saved first.");
  return false;
}
