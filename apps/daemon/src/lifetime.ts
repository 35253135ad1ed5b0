import { log } from "./log.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

export interface Exit {
  /** Resolves when the process should end. */
  readonly status: Promise<number>;
  fail(error: Error): void;
}

/** Every way out leads through here, a bug's included, because ending without undoing the diversions leaves dead buttons. */
export function untilExit(): Exit {
  let end = (_status: number) => {};
  const status = new Promise<number>((resolve) => {
    end = resolve;
  });
  const fail = (error: Error) => {
    log.error(error.stack ?? error);
    // An ordinary exit would wait for that thread, with the mouse still grabbed.
    if ((error as NodeJS.ErrnoException | undefined)?.code === "unstoppable") process.kill(process.pid, "SIGKILL");
    end(1);
  };
  // The handlers stay, so that a second signal cannot cut the clean-up short.
  for (const signal of SIGNALS) process.on(signal, () => end(0));
  process.on("uncaughtException", fail);
  // A closed terminal or pipe must not be fatal.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  return { status, fail };
}
