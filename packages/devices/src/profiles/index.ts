export {
  type Binding,
  type Profile,
  type ProfileEdit,
  type ProfileEdits,
  ProfileError,
  type ProfileLimits,
  type ProfilePath,
  type TransferOptions,
  type TransferProgress,
  type WritePlan,
} from "@hidkit/hidpp";
export { isProfileBackup, type ProfileBackup, readProfileBackup } from "./backup.js";
export { type ProfileDocument, readProfileDocument } from "./document-reader.js";
export { formatProfileDocument } from "./document-writer.js";
export { DeviceProfiles, openProfiles } from "./open.js";
export { UnknownWordError } from "./value.js";
