import type { CatalogPart } from "./entry.js";

/** None: any write can erase a logger's recording, which neither a config nor `hidkit set` may do unasked. */
export const loggerCatalog: CatalogPart = { entries: [], solaar: [] };
