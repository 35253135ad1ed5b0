import { createServer } from "node:net";

/** Not the daemon's, the other commands', the kernel's or Solaar's. The first three have no known user at all. */
const IDS = [0x9, 0x4, 0xe, 0x5, 0xa, 0xd, 0x7];

/**
 * A status bar starts several copies of a command at once, and with one software id each would take the others' replies
 * for its own. On Linux, a name that the kernel frees with the process reserves an id; elsewhere it is left to chance.
 */
export async function withSoftwareId<T>(use: (softwareId: number) => Promise<T>, scope = "hidkit"): Promise<T> {
  for (const id of process.platform === "linux" ? IDS : []) {
    const lease = createServer((socket) => socket.destroy());
    const isOurs = await new Promise<boolean>((resolve) => {
      lease.on("error", () => resolve(false)).listen(`\0${scope}-software-id-${id}`, () => resolve(true));
    });
    if (isOurs) return use(id).finally(() => lease.close());
  }
  return use(IDS[process.pid % IDS.length] as number);
}
