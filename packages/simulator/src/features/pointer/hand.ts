import { SimulatorError } from "../../errors.js";
import { offersDpi } from "../dpi.js";
import { announceSensor } from "../extended-dpi.js";
import type { Unit } from "../feature.js";
import { slidePowerSwitch } from "./mode-status.js";
import { announceMousePoints, announceMouseStatus } from "./touch-mouse.js";
import { announcePadFrame, type Finger } from "./touchpad.js";
import { lists, sensorsOf } from "./traits.js";

/** What a person can do to a device, and a script has no words for. Each throws `unsupported-event` where it cannot be done. */
export interface Hand {
  /** The fingers now on a touchpad or touch mouse. Only raw mode reports them. */
  touch(fingers: readonly Finger[], options?: { readonly button?: boolean }): void;
  /** Lifts a touch mouse off the desk, or puts it back. */
  lift(lifted: boolean): void;
  slidePowerSwitch(mode: "endurance" | "performance"): void;
  /** As the mouse's own DPI button does. */
  chooseDpi(dpi: number): void;
}

export function handOn(unit: Unit): Hand {
  const status = { lifted: false, button: false };
  function need(possible: boolean, what: string): void {
    if (!possible) throw new SimulatorError("unsupported-event", `${unit.model.name} has no ${what}`);
  }
  function changeStatus({ lifted = status.lifted, button = status.button }): void {
    if (lifted !== status.lifted || button !== status.button) announceMouseStatus(unit, lifted, button);
    Object.assign(status, { lifted, button });
  }
  return {
    touch(fingers, { button = false } = {}) {
      need(lists(unit.model, 0x6100, 0x6110), "touch surface");
      changeStatus({ button });
      announcePadFrame(unit, fingers, button);
      announceMousePoints(unit, fingers);
    },
    lift(lifted) {
      need(lists(unit.model, 0x6110), "lift sensor");
      changeStatus({ lifted });
    },
    slidePowerSwitch(mode) {
      need(lists(unit.model, 0x8090), "power mode");
      slidePowerSwitch(unit, mode === "performance");
    },
    chooseDpi(dpi) {
      const [sensor] = sensorsOf(unit.model);
      need(sensor !== undefined && offersDpi(sensor, dpi), `resolution of ${dpi} DPI`);
      unit.state.dpi[0] = dpi;
      unit.state.dpiY[0] = 0;
      announceSensor(unit, 0);
    },
  };
}
