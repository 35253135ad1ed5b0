export { announceRelayChange, type ControlClient, connectControl } from "./client.js";
export { openDiversionJournal } from "./journal-file.js";
export type { SocketOptions } from "./path.js";
export {
  ControlError,
  type ControlErrorCode,
  type DaemonStatus,
  type MqttStatus,
  type ReloadResult,
} from "./protocol.js";
export { type ControlHandlers, type ControlServer, serveControl } from "./server.js";
