// Preloaded into hidkitd: a diverted event leaves the input thread in a system call that never returns.
const { openSync } = require("node:fs");
const threads = require("node:worker_threads");

const receive = threads.receiveMessageOnPort;
threads.receiveMessageOnPort = (port) => {
  const next = receive(port);
  if (next?.message.event) openSync("/run/fifo-with-no-writer", "r");
  return next;
};
