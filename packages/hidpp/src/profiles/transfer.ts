// Moves whole sectors between a device and an image.
import { hasCode, unlessRefused } from "../errors.js";
import { ProfileError } from "./errors.js";
import type { MemoryImage, ProfileMemory, ProfileStore, SectorWrite } from "./memory.js";
import { sameSector, type WritePlan } from "./plan.js";

/** Given before each sector, and once more when all are done. */
export interface TransferProgress {
  readonly phase: "read" | "write";
  readonly done: number;
  readonly total: number;
}

export interface TransferOptions {
  onProgress?(progress: TransferProgress): void;
  /** Stops the work with `cancelled`, once the sector in hand is finished. */
  readonly signal?: AbortSignal;
}

export interface ApplyOptions<Backup> extends TransferOptions {
  /** Must store the backup durably. Nothing is written until it has, or if it fails. */
  saveBackup(backup: Backup): Promise<void>;
  readonly acceptRisks?: boolean;
}

async function eachSector<T>(
  phase: TransferProgress["phase"],
  items: readonly T[],
  { onProgress, signal }: TransferOptions,
  transfer: (item: T) => Promise<void>,
): Promise<void> {
  const total = items.length;
  for (const [done, item] of items.entries()) {
    if (signal?.aborted) {
      const written = phase === "write" && done > 0 ? `${done} of ${total} sectors were` : "nothing was";
      throw new ProfileError("cancelled", `Stopped; ${written} written`);
    }
    onProgress?.({ phase, done, total });
    await transfer(item);
  }
  onProgress?.({ phase, done: total, total });
}

/** A passing error must not make a sector count as empty, so a refusal is believed only the second time. */
async function readSector(memory: ProfileMemory, sector: number): Promise<Uint8Array | undefined> {
  return (await memory.read(sector)) ?? memory.read(sector);
}

export async function readMemory(memory: ProfileMemory, options: TransferOptions = {}): Promise<MemoryImage> {
  const image = new Map<number, Uint8Array | undefined>();
  await eachSector("read", memory.sectors, options, async (sector) => {
    image.set(sector, await readSector(memory, sector));
  });
  return image;
}

async function writeAndCompare(memory: ProfileMemory, { sector, bytes }: SectorWrite): Promise<void> {
  await memory.write(sector, bytes);
  if (!sameSector(bytes, await readSector(memory, sector)))
    throw new ProfileError("mismatch", `Sector ${sector} does not read back as it was written`);
}

async function writeSector(memory: ProfileMemory, write: SectorWrite): Promise<void> {
  try {
    await writeAndCompare(memory, write);
  } catch (error) {
    // One lost message should not leave a sector torn.
    if (!(error instanceof ProfileError) && !hasCode(error, "timeout")) throw error;
    if (!sameSector(write.bytes, await readSector(memory, write.sector))) await writeAndCompare(memory, write);
  }
}

/** Saves a backup, writes and reads back each sector of the plan, and makes the device take up the result. */
export async function applyPlan(
  store: ProfileStore,
  plan: WritePlan,
  options: ApplyOptions<{ readonly image: MemoryImage; readonly active: number | undefined }>,
): Promise<void> {
  const { memory } = store;
  if (plan.writes.length === 0) {
    // HID++ 1.0 leaves its profile before the first write, so a cut can change that and nothing else.
    if (plan.active !== undefined && plan.active !== (await store.getActive()))
      await unlessRefused(store.reload(plan.active));
    return;
  }
  if (plan.risks.length > 0 && !options.acceptRisks)
    throw new ProfileError("risky", `Nothing was written, because ${plan.risks.join(", and ")}`);
  for (const { sector } of plan.writes) {
    if (!sameSector(plan.before.get(sector), await readSector(memory, sector)))
      throw new ProfileError("stale", `Nothing was written, because sector ${sector} has changed since it was read`);
  }
  const active = await unlessRefused(store.getActive());
  if (options.signal?.aborted) throw new ProfileError("cancelled", "Stopped; nothing was written");
  await options.saveBackup({ image: plan.before, active });
  await eachSector("write", plan.writes, options, (write) => writeSector(memory, write));
  // A restored memory may hold no profile that the device will take.
  await unlessRefused(store.reload(plan.active ?? active));
}
