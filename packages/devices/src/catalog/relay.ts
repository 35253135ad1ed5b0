import type { CatalogPart } from "./entry.js";

export const relayCatalog: CatalogPart = { entries: [], solaar: [] };
