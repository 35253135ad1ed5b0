import type { WheelName } from "@hidkit/devices";

/** A control id, or a wheel. */
export type Target = number | WheelName;

/** Outlives the process. A device does not say who diverted a button, so only this tells ours from a rival's. */
export interface DiversionJournal {
  read(deviceId: string): readonly Target[];
  write(deviceId: string, targets: readonly Target[]): void;
}

/** What we may have diverted on one device, starting with what an earlier process left. */
export class OwnedTargets {
  readonly #targets: Set<Target>;
  readonly #save: () => void;

  constructor(deviceId: string, journal: DiversionJournal | undefined) {
    this.#targets = new Set(journal?.read(deviceId));
    this.#save = () => journal?.write(deviceId, this.all);
  }

  get all(): Target[] {
    return [...this.#targets];
  }

  get size(): number {
    return this.#targets.size;
  }

  has(target: Target): boolean {
    return this.#targets.has(target);
  }

  add(target: Target): void {
    if (this.has(target)) return;
    this.#targets.add(target);
    this.#save();
  }

  delete(target: Target): void {
    if (this.#targets.delete(target)) this.#save();
  }
}
