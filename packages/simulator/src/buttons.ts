import { keyCode } from "@hidkit/evdev/codes";
import { clamp, stepsWithin } from "./bytes.js";
import { announceHeld, announceRawXY } from "./features/control-table.js";
import type { Unit } from "./features/feature.js";
import { setRatchet } from "./features/smartshift.js";
import type { Control, DeviceModel } from "./model.js";
import type { NativeInput } from "./native.js";

const VIRTUAL = 0x80;
const MAX_RAW_MOTION = 0x7fff;

export function findControl({ controls }: DeviceModel, button: string | number): Control | undefined {
  if (typeof button === "number") return controls.find(({ id, flags = 0 }) => id === button && !(flags & VIRTUAL));
  return controls.find(({ key }) => key !== undefined && keyCode(key) === keyCode(button));
}

/** A release goes the way that its press went, whatever has been set since. */
type Press = { divertedId: number } | { actsAs: Control; moved: boolean };

/** Routes presses to HID++ or to native reports, and motion too, as that depends on what is held. */
export class Buttons {
  readonly #unit: Unit;
  readonly #native: NativeInput;
  readonly #held = new Map<Control, Press>();
  /** Pointer motion since the last raw-XY report. */
  #backlog = { dx: 0, dy: 0 };

  constructor(unit: Unit, native: NativeInput) {
    this.#unit = unit;
    this.#native = native;
  }

  reset(): void {
    this.#held.clear();
    this.#backlog = { dx: 0, dy: 0 };
  }

  press(control: Control): void {
    if (this.#held.has(control)) return;
    const reporting = this.#unit.state.controls[control.id ?? 0];
    if (control.id && (reporting?.diverted || reporting?.persistent)) {
      this.#pressDiverted(control, control.id);
    } else {
      const actsAs = (reporting && findControl(this.#unit.model, reporting.remap)) ?? control;
      this.#held.set(control, { actsAs, moved: false });
      this.#pressNative(actsAs);
    }
  }

  release(control: Control): void {
    const press = this.#held.get(control);
    if (!press) return;
    this.#held.delete(control);
    if ("divertedId" in press) announceHeld(this.#unit, this.#divertedIds());
    else this.#releaseNative(press.actsAs, press.moved);
  }

  move(dx: number, dy: number): void {
    if (!dx && !dy) return;
    if (this.#isRaw()) {
      for (const [x, y] of stepsWithin(MAX_RAW_MOTION, dx, dy)) announceRawXY(this.#unit, x, y);
      return;
    }
    this.#backlog.dx = clamp(this.#backlog.dx + dx, MAX_RAW_MOTION);
    this.#backlog.dy = clamp(this.#backlog.dy + dy, MAX_RAW_MOTION);
    let swallowed = false;
    for (const press of this.#held.values()) {
      if ("actsAs" in press && press.actsAs.action?.type === "tap-keys") swallowed = press.moved = true;
    }
    if (!swallowed) this.#native.move(dx, dy);
  }

  #divertedIds(): number[] {
    return [...this.#held.values()].flatMap((press) => ("divertedId" in press ? press.divertedId : []));
  }

  #isRaw(): boolean {
    const { controls } = this.#unit.state;
    return this.#divertedIds().some((id) => controls[id]?.rawXY) || Object.values(controls).some((c) => c.forceRawXY);
  }

  #pressDiverted(control: Control, divertedId: number): void {
    const wasRaw = this.#isRaw();
    this.#held.set(control, { divertedId });
    announceHeld(this.#unit, this.#divertedIds());
    if (wasRaw || !this.#isRaw() || !this.#unit.model.staleFirstRawXY) return;
    // Users see it turn a click into a swipe with the mouse at rest, so it comes with the press.
    announceRawXY(this.#unit, this.#backlog.dx, this.#backlog.dy);
    this.#backlog = { dx: 0, dy: 0 };
  }

  #pressNative({ key, action }: Control): void {
    if (key) this.#native.setKey(key, true);
    else if (action?.type === "hold-keys") this.#setKeys(action.keys, true);
    else if (action?.type === "toggle-ratchet") setRatchet(this.#unit, !this.#unit.state.smartshift.on);
    else if (action?.type === "tilt") this.#native.pan(action.direction);
    else if (action?.type === "switch-host") this.#unit.switchHost(action.host);
  }

  #releaseNative({ key, action }: Control, moved: boolean): void {
    if (key) this.#native.setKey(key, false);
    else if (action?.type === "hold-keys") this.#setKeys(action.keys, false);
    else if (action?.type === "tap-keys" && !moved) for (const down of [true, false]) this.#setKeys(action.keys, down);
  }

  #setKeys(keys: readonly string[], down: boolean): void {
    for (const key of down ? keys : keys.toReversed()) this.#native.setKey(key, down);
  }
}
