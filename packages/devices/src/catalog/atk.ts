import { fields, MAX_STAGES } from "@hidkit/atk";
import type { CatalogEntry, CatalogPart } from "./entry.js";

const { debounceMs, sleepS } = fields;

const entries: readonly CatalogEntry[] = [
  {
    name: "dpi.stageCount",
    type: "number",
    description: "How many stages the DPI button goes through",
    min: 1,
    max: MAX_STAGES,
  },
  {
    name: "dpi.stage.*",
    type: "number",
    description: "Resolution of one DPI stage",
    unit: "dpi",
    min: 10,
    max: 42_000,
  },
  { name: "dpi.stage.*.color", type: "string", format: "color", description: "Colour that shows one DPI stage" },
  {
    name: "dpi.liftOffMm",
    type: "number",
    description: "Height at which a finely adjustable sensor stops tracking",
    unit: "mm",
    min: 0.7,
    max: 1.7,
  },
  {
    name: "debounce",
    type: "number",
    description: "Time for which a button's bouncing is ignored",
    unit: "ms",
    min: debounceMs.min,
    max: debounceMs.max,
  },
  { name: "motionSync", type: "boolean", description: "The sensor is read in step with the reports" },
  { name: "rippleControl", type: "boolean", description: "The sensor smooths jitter at high DPI" },
  {
    name: "sleepTimeout",
    type: "number",
    description: "Idle time after which the mouse sleeps",
    unit: "s",
    min: sleepS.min,
    max: sleepS.max,
  },
  { name: "longRange", type: "boolean", description: "The radio reaches further, and uses more power" },
];

export const atkCatalog: CatalogPart = { entries: entries.map((entry) => ({ ...entry, permanent: true })), solaar: [] };
