export { CONTROL_NAMES, controlName, findControl } from "./control-names.js";
export { SolaarError } from "./errors.js";
export { parseSolaarShow } from "./show/parse.js";
export type * from "./show/types.js";
export { readRateHz } from "./show/values.js";
