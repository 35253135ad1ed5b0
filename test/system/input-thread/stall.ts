import { writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import threads from "node:worker_threads";

/** As a diverted event, this sends the input thread into an endless loop. */
export const STALL = { stall: true };

const PRELOAD = "/run/stall.cjs";
writeFileSync(
  PRELOAD,
  `const threads = require("node:worker_threads");
  const receive = threads.receiveMessageOnPort;
  threads.receiveMessageOnPort = (port) => {
    const next = receive(port);
    while (next?.message.event?.stall);
    return next;
  };
  require("node:module").syncBuiltinESMExports();`,
);
threads.Worker = class extends threads.Worker {
  constructor(file, options) {
    super(file, { ...options, execArgv: ["--require", PRELOAD] });
  }
};
syncBuiltinESMExports();
