import type { CatalogPart } from "./entry.js";

export const loggerCatalog: CatalogPart = { entries: [], solaar: [] };
