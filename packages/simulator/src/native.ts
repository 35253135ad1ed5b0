import { Emitter } from "@hidkit/hid-transport";
import { bits, fit, stepsWithin } from "./bytes.js";
import type { ScriptEvent } from "./script/events.js";
import { CONSUMER_PAGE, KEYBOARD_PAGE, MODIFIERS, MOUSE_BUTTONS } from "./usages.js";

/** An ordinary HID report, before a link gives it its layout. */
export type NativeReport =
  | { type: "mouse"; buttons: number; dx: number; dy: number; wheel: number; pan: number }
  | { type: "keyboard"; modifiers: number; usages: number[] }
  | { type: "consumer"; usages: number[] };

/** The narrowest layout, that of DJ reports, has 12 bits per axis. */
const MAX_MOTION = 2047;
const MAX_SCROLL = 127;

export const TYPING_KEYS: readonly string[] = [...MODIFIERS, ...KEYBOARD_PAGE.filter((key) => key !== "KEY_-")];
export const NATIVE_KEYS: readonly string[] = [...MOUSE_BUTTONS, ...TYPING_KEYS, ...CONSUMER_PAGE.keys()];

/** Sends undiverted input as reports, and tells what Linux makes of them. */
export class NativeInput {
  readonly systemEvents = new Emitter<[ScriptEvent]>();
  /** The wheel steps that the kernel takes for a notch. It never learns that a program changed the resolution. */
  kernelMultiplier = 1;
  /** A key stands here once for each control that holds it. */
  readonly #held: string[] = [];
  readonly #send: (report: NativeReport) => void;

  constructor(send: (report: NativeReport) => void) {
    this.#send = send;
  }

  setKey(key: string, down: boolean): void {
    const wasDown = this.#held.includes(key);
    if (down) this.#held.push(key);
    else if (wasDown) this.#held.splice(this.#held.indexOf(key), 1);
    if (wasDown === this.#held.includes(key)) return;
    if (MOUSE_BUTTONS.includes(key)) this.#sendMouse({});
    else if (CONSUMER_PAGE.has(key)) this.#sendConsumer();
    else this.#sendKeyboard();
    this.systemEvents.emit({ type: down ? "down" : "up", button: key });
  }

  releaseAll(): void {
    for (const key of this.#held.toReversed()) this.setKey(key, false);
  }

  /** A report with no motion, of which the system makes nothing. */
  repeatButtons(): void {
    this.#sendMouse({});
  }

  move(dx: number, dy: number): void {
    for (const [x, y] of stepsWithin(MAX_MOTION, dx, dy)) this.#sendMouse({ dx: x, dy: y });
    if (dx || dy) this.systemEvents.emit({ type: "move", dx, dy });
  }

  scroll(steps: number): void {
    for (const [wheel] of stepsWithin(MAX_SCROLL, steps)) this.#sendMouse({ wheel });
    if (steps) this.systemEvents.emit({ type: "wheel", amount: Math.trunc((steps * 120) / this.kernelMultiplier) });
  }

  pan(notches: number): void {
    for (const [pan] of stepsWithin(MAX_SCROLL, notches)) this.#sendMouse({ pan });
    if (notches) this.systemEvents.emit({ type: "hwheel", amount: notches * 120 });
  }

  #bitsOf(keys: readonly string[]): number {
    return bits(...keys.map((key) => this.#held.includes(key)));
  }

  #sendMouse({ dx = 0, dy = 0, wheel = 0, pan = 0 }): void {
    this.#send({ type: "mouse", buttons: this.#bitsOf(MOUSE_BUTTONS), dx, dy, wheel, pan });
  }

  #sendKeyboard(): void {
    const usages = this.#held.map((key) => KEYBOARD_PAGE.indexOf(key) + 4).filter((usage) => usage >= 4);
    this.#send({ type: "keyboard", modifiers: this.#bitsOf(MODIFIERS), usages: fit(usages, 6) });
  }

  #sendConsumer(): void {
    const usages = this.#held.flatMap((key) => CONSUMER_PAGE.get(key) ?? []);
    this.#send({ type: "consumer", usages: fit(usages, 2) });
  }
}
