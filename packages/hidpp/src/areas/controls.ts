export { controlName } from "../control-names.js";
export { featureName } from "../feature-names.js";
export { type ControlInfo, type ControlList, controlLists } from "../features/control-list.js";
export { type Controls, controls, type Diversion } from "../features/controls.js";
export { taskName } from "../task-names.js";
