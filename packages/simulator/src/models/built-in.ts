import { SimulatorError } from "../errors.js";
import type { DeviceModel } from "../model.js";
import { controlsModels } from "./controls-models.js";
import { gaming } from "./gaming.js";
import { keyboardModels } from "./keyboard-models.js";
import { keyboards } from "./keyboards.js";
import { legacyModels } from "./legacy-models.js";
import { lightingModels } from "./lighting-models.js";
import { mxMice } from "./mx-mice.js";
import { pointerModels } from "./pointer-models.js";
import { profilesModels } from "./profiles-models.js";
import { simpleMice } from "./simple-mice.js";

const MODELS = [
  ...mxMice,
  ...keyboards,
  ...gaming,
  ...simpleMice,
  ...keyboardModels,
  ...pointerModels,
  ...controlsModels,
  ...lightingModels,
  ...profilesModels,
  ...legacyModels,
];

/** `name` is what a spec says. */
export const builtInModels: readonly { readonly name: string; readonly description: string }[] = MODELS.map(
  ({ spec, description }) => ({ name: spec, description }),
);

/** A copy of the model, to simulate as it is or changed. */
export function builtInModel(spec: string): DeviceModel {
  const model = MODELS.find((candidate) => candidate.spec === spec.trim().toLowerCase());
  if (model) return structuredClone(model);
  const choices = `Choose from: ${MODELS.map((candidate) => candidate.spec).join(", ")}`;
  if (/[/\\.]/.test(spec)) {
    const cause = "looks like a file, and a saved `solaar show` output cannot be simulated yet";
    throw new SimulatorError("unsupported-spec", `${JSON.stringify(spec)} ${cause}. ${choices}`);
  }
  throw new SimulatorError("unknown-spec", `No simulated device is called ${JSON.stringify(spec)}. ${choices}`);
}
