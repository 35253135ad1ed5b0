import type { CatalogPart } from "./entry.js";

export const legacyCatalog: CatalogPart = { entries: [], solaar: [] };
