import { hiresWheel, lowresWheel, thumbWheel } from "@hidkit/hidpp";
import { emitTap, type InputContext, type InputSource, sensorsAmong, type WheelInput } from "./source.js";

interface Divertable {
  getMode(): Promise<{ diverted: boolean }>;
  setMode(mode: { diverted: boolean }): Promise<void>;
}

function mainWheel(feature: Divertable): WheelInput {
  return {
    name: "wheel",
    divert: (diverted) => feature.setMode({ diverted }),
    read: async () => (await feature.getMode()).diverted,
  };
}

export async function openHiresWheel({ device, emit }: InputContext): Promise<InputSource | undefined> {
  const feature = await device.feature(hiresWheel);
  if (!feature) return undefined;
  const { multiplier } = await feature.getCapabilities();
  const listen = () =>
    feature.onMove(({ counts, hires }) => {
      if (counts !== 0) emit({ type: "wheel", wheel: "wheel", counts, countsPerNotch: (hires && multiplier) || 1 });
    });
  return { wheel: mainWheel(feature), listen };
}

export async function openLowresWheel({ device, emit }: InputContext): Promise<InputSource | undefined> {
  const feature = await device.feature(lowresWheel);
  if (!feature) return undefined;
  const listen = () =>
    feature.onMove(({ counts }) => {
      if (counts !== 0) emit({ type: "wheel", wheel: "wheel", counts, countsPerNotch: 1 });
    });
  return { wheel: mainWheel(feature), listen };
}

export async function openThumbWheel(context: InputContext): Promise<InputSource | undefined> {
  const { device, held, emit } = context;
  const feature = await device.feature(thumbWheel);
  if (!feature) return undefined;
  const { nativeResolution, divertedResolution, positiveIsRight, sensors } = await feature.getInfo();
  await feature.getMode();
  const countsPerNotch = nativeResolution && divertedResolution ? divertedResolution / nativeResolution : 1;
  return {
    wheel: {
      name: "thumbwheel",
      sensors: sensorsAmong(sensors),
      async divert(diverted) {
        await feature.setMode({ diverted });
        if (!diverted) held.setSensors({});
      },
      read: async () => (await feature.getMode()).diverted,
    },
    listen: () =>
      feature.onEvent((event) => {
        held.setSensors(event);
        if (event.tap) emitTap(context);
        // The device inverts diverted events too, which is undone here.
        const counts = positiveIsRight === feature.lastMode?.inverted ? -event.counts : event.counts;
        if (counts !== 0) emit({ type: "wheel", wheel: "thumbwheel", counts, countsPerNotch });
      }),
  };
}
