import { controlName } from "@hidkit/hidpp";
import type { WheelName } from "../../device.js";
import type { ControlInput } from "./source.js";

type Member = number | WheelName;

interface Wire {
  write(diverted: boolean): Promise<void>;
  /** Absent if the device cannot be asked. */
  read?(): Promise<boolean>;
}

/** One diversion that several inputs share. It is on for as long as any of them is taken. */
export class SharedSwitch {
  readonly #wire: Wire;
  readonly #taken = new Set<Member>();

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  async set(member: Member, taken: boolean): Promise<void> {
    if (taken) this.#taken.add(member);
    else this.#taken.delete(member);
    // Written for every member that is taken, since the device may have lost it meanwhile.
    if (taken || this.#taken.size === 0) await this.#wire.write(taken);
  }

  /** If the switch is on and nothing here is taken, another program has them all. */
  async get(member: Member): Promise<boolean> {
    if (!this.#wire.read) return this.#taken.has(member);
    return (await this.#wire.read()) && (this.#taken.size === 0 || this.#taken.has(member));
  }

  control(id: number): ControlInput {
    return {
      control: { id, name: controlName(id) ?? "", divertable: true, motion: false, virtual: false },
      divert: (mode) => this.set(id, mode !== "off"),
      read: async () => ((await this.get(id)) ? "press" : "off"),
    };
  }
}
