export { controlName } from "../control-names.js";
export { featureName } from "../feature-names.js";
export {
  type ControlDetails,
  type ControlFlag,
  type ControlInfo,
  type ControlList,
  controlLists,
} from "../features/control-list.js";
export {
  type ControlReporting,
  type ControlReportingChange,
  type Controls,
  controls,
  type Diversion,
} from "../features/controls.js";
export { type Crown, type CrownEvent, type CrownInfo, type CrownMode, crown } from "../features/crown.js";
export { type GKeys, gKeys } from "../features/g-keys.js";
export {
  type GestureEvent,
  type GestureInfo,
  type Gestures,
  type GestureTable,
  gestures,
} from "../features/gestures.js";
export { type MKeys, mKeys } from "../features/m-keys.js";
export { type MrKey, mrKey } from "../features/mr-key.js";
export {
  PERSISTENT_ACTION_TYPES,
  type PersistentAction,
  type PersistentRemapping,
  persistentRemapping,
} from "../features/persistent-remapping.js";
export { taskName } from "../task-names.js";
