import { fit } from "../../bytes.js";
import { type DeviceModel, findFeature } from "../../model.js";
import { brightnessOf, lightsOf } from "./traits.js";

export interface ZoneState {
  /** The index in the zone's list of effects, or the one after the last while single LEDs show. */
  effect: number;
  /** Ten bytes. */
  params: number[];
}

export interface LightingState {
  lighting: {
    /** Bit 0: the host has the zones. Bit 1, in 0x8071: it has the power modes. */
    control: number;
    /** Which events the host has asked for. */
    events: number;
    zones: ZoneState[];
    /** What 0x8071 shows while it saves power. */
    idleZones: ZoneState[];
    /** 1 full, 2 saving, 3 off. */
    powerMode: number;
    idleSeconds: number;
    sleepSeconds: number;
    /** 0xRRGGBB by LED id, with the block's bit above the id in 0x8080. The end of a frame shows what is staged. */
    stagedKeys: Record<number, number>;
    keys: Record<number, number>;
    /** The host has the LEDs of 0x1300. */
    ledControl: boolean;
    leds: { mode: number; words: number[] }[];
  };
  /** What survives a loss of power. */
  storedLighting: {
    brightness: number;
    on: boolean;
    /** A state (0 never set, 1 on, 2 off) and two colours. */
    startup: number[];
    shutdown: number[];
    /** By LED of 0x1300: 1 always off, 2 always on, 4 automatic. */
    ledConfigs: number[];
    /** How often the host has asked for something to be stored. Effects and frames are only counted. */
    writes: number;
  };
}

const LIGHT_BLUE = [0x00, 0xa9, 0xe0];
const ANIMATION = [1, 0xff, 0x00, 0x81, 0x80, 0xaa, 0xff];

export function lightingState(model: DeviceModel): LightingState {
  const ifHas = <T>(items: readonly T[], ...ids: number[]) => (ids.some((id) => findFeature(model, id)) ? items : []);
  const lights = lightsOf(model);
  const zones = () =>
    ifHas(lights.zones, 0x8070, 0x8071).map(({ effects, initial }) => {
      const [effect = 0, ...params] = initial ?? [Math.max(0, effects.indexOf(1)), ...LIGHT_BLUE];
      return { effect, params: fit(params, 10) };
    });
  const blockKeys = Object.entries(lights.blocks).flatMap(([bit, ids]) => ids.map((id) => (Number(bit) << 8) | id));
  const keys = () =>
    Object.fromEntries([...ifHas(lights.keys, 0x8081), ...ifHas(blockKeys, 0x8080)].map((id) => [id, 0xffffff]));
  const leds = ifHas(lights.leds, 0x1300);
  return {
    lighting: {
      control: lights.control !== "host" ? 0 : findFeature(model, 0x8071) ? 3 : 1,
      events: 0,
      zones: zones(),
      idleZones: zones(),
      powerMode: 1,
      idleSeconds: 60,
      sleepSeconds: 300,
      stagedKeys: keys(),
      keys: keys(),
      ledControl: false,
      leds: leds.map(({ modes }) => ({ mode: modes & -modes, words: modes === 0x80 ? [255, 0, 0] : [0, 0, 0] })),
    },
    storedLighting: {
      brightness: brightnessOf(model).initial,
      on: true,
      startup: [...ANIMATION],
      shutdown: [...ANIMATION],
      ledConfigs: leds.map(() => 4),
      writes: 0,
    },
  };
}
