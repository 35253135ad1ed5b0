export {
  type AtkBattery,
  type AtkChange,
  Command,
  checkRequest,
  decodeEvent,
  PROFILE_COUNT,
  type Query,
  queries,
} from "./commands.js";
export { type Dpi, type DpiFamily, dpiField, dpiValues, liftOffField, type Sensor, sensors } from "./dpi.js";
export type { RowChange } from "./edits.js";
export { EEPROM_BYTES, MAX_STAGES, type Row, WRITABLE_ROWS } from "./eeprom.js";
export { AtkError, type AtkErrorCode, hasCode, ignoring } from "./errors.js";
export {
  buttonField,
  type ChoiceField,
  colorField,
  type Field,
  type Fields,
  type FieldValues,
  fields,
  type RangeField,
} from "./fields.js";
export { decodeFrame, encodeFrame, type Frame, REPORT_ID, type Request } from "./frame.js";
export { findModel, isAtkNode, type Model, PRODUCTS, type Product, productOf } from "./models.js";
export { AtkMouse, type AtkOptions, type Identity, openAtkMouse } from "./mouse.js";
export { Queue } from "./queue.js";
