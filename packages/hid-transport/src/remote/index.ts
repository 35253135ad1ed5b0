export { createRemoteBackend } from "./client.js";
export { serveBackend } from "./server.js";
export type { Wire } from "./wire.js";
