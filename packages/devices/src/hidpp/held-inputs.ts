import type { DeviceEvent } from "../device.js";

type Sensor = "proximity" | "touch";

/** Devices report what is held now. This turns that into presses and releases, always in pairs. */
export class HeldInputs {
  readonly #emit: (event: DeviceEvent) => void;
  #controls: readonly number[] = [];
  #sensors: readonly Sensor[] = [];

  constructor(emit: (event: DeviceEvent) => void) {
    this.#emit = emit;
  }

  get controls(): readonly number[] {
    return this.#controls;
  }

  get any(): boolean {
    return this.#controls.length + this.#sensors.length > 0;
  }

  /** A report speaks only of its own feature's controls; those that it does not `cover` stay as they are. */
  setControls(ids: readonly number[], covers: (id: number) => boolean = () => true): void {
    const before = this.#controls;
    this.#controls = [...new Set([...before.filter((id) => ids.includes(id) || !covers(id)), ...ids])];
    for (const [id, pressed] of changes(before, this.#controls)) this.#emit({ type: "control", id, pressed });
  }

  setSensors(state: Partial<Record<Sensor, boolean>>): void {
    const before = this.#sensors;
    this.#sensors = (["proximity", "touch"] as const).filter((sensor) => state[sensor]);
    for (const [sensor, active] of changes(before, this.#sensors)) this.#emit({ type: "thumb", sensor, active });
  }

  releaseAll(): void {
    this.setControls([]);
    this.setSensors({});
  }
}

/** Releases come first, the latest press first. */
function changes<T>(before: readonly T[], now: readonly T[]): (readonly [T, boolean])[] {
  const released = before.filter((item) => !now.includes(item)).map((item) => [item, false] as const);
  const pressed = now.filter((item) => !before.includes(item)).map((item) => [item, true] as const);
  return [...released.reverse(), ...pressed];
}
