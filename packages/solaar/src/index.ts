export { CONTROL_NAMES, controlName, findControl } from "./control-names.js";
