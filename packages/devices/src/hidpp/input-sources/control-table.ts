import { type ControlInfo, type Controls, controlLists, controlName, controls } from "@hidkit/hidpp";
import type { Control } from "../../device.js";
import { hex4 } from "../../identity.js";
import { quirks } from "../quirks.js";
import type { ControlInput, InputContext, InputSource } from "./source.js";

function toControl({ id, divertable, rawXY, virtual }: ControlInfo): Control {
  return {
    id,
    name: controlName(id) ?? `Control 0x${hex4(id)}`,
    divertable,
    // Diverting motion on a virtual control can take the pointer away altogether.
    motion: divertable && rawXY && !virtual,
    virtual,
  };
}

export async function openControlTable(context: InputContext): Promise<InputSource> {
  const { device, held } = context;
  const diverter = await device.feature(controls);
  const infos = (await (diverter ?? (await device.feature(...controlLists)))?.list()) ?? [];
  const divertingMotion = new Set<number>();
  const toInput = (info: ControlInfo): ControlInput => ({
    control: toControl(info),
    async divert(mode) {
      const { id, rawXY } = info;
      await diverter?.setDiversion(id, { diverted: mode !== "off", rawXY: rawXY ? mode === "motion" : undefined });
      if (mode === "motion") divertingMotion.add(id);
      else divertingMotion.delete(id);
      // The release of a control that is no longer diverted would never come.
      if (mode === "off") held.setControls([], (other) => other === id);
    },
    async read() {
      const diversion = await diverter?.getDiversion(info.id);
      return !diversion?.diverted ? "off" : diversion.rawXY ? "motion" : "press";
    },
  });
  return { controls: infos.map(toInput), listen: () => diverter && listen(context, diverter, divertingMotion) };
}

function listen({ held, emit }: InputContext, diverter: Controls, divertingMotion: Set<number>): void {
  let nextIsStale = false;
  let reported: readonly number[] = [];
  diverter.onHeld((ids) => {
    const pressed = ids.some((id) => !held.controls.includes(id));
    const midGesture = ids.some((id) => held.controls.includes(id) && divertingMotion.has(id));
    if (pressed && !midGesture) nextIsStale = quirks.staleFirstMotion(diverter);
    const before = reported;
    reported = ids;
    held.setControls(ids, (id) => before.includes(id));
  });
  diverter.onRawXY((motion) => {
    if (nextIsStale) nextIsStale = false;
    else emit({ type: "motion", ...motion });
  });
}
