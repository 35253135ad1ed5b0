import { builtInModel } from "@hidkit/simulator";
import { describeCuts } from "./testing/cuts.js";

/** Sectors that no write touches only make the test slower. */
function smaller(spec, traits) {
  const model = builtInModel(spec);
  return { ...model, profiles: { ...model.profiles, ...traits } };
}

const edit = {
  name: "Cut",
  enabled: true,
  buttons: [undefined, undefined, { type: "macro", steps: [{ op: "delay", ms: 5 }] }],
};

// Each writes a macro, a profile and the directory: over old ones by cable, and by radio onto flash that reads as errors.
describeCuts(smaller("g502", { count: 2, sectors: 4 }), [undefined, edit]);
describeCuts(smaller("g305", { sectors: 3 }), [edit]);
