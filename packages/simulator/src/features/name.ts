import { utf8 } from "../bytes.js";
import { type Feature, refuse } from "./feature.js";

const KINDS = { keyboard: 0, mouse: 3, headset: 8 };

export const name: Feature = {
  0: ({ model }) => [utf8(model.name).length],
  1: ({ model }, params) => (params.u8(0) > utf8(model.name).length ? refuse() : utf8(model.name).slice(params.u8(0))),
  2: ({ model }) => [model.deviceType ?? KINDS[model.kind]],
};
