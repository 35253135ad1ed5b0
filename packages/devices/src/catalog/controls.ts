import type { CatalogPart } from "./entry.js";

export const controlsCatalog: CatalogPart = { entries: [], solaar: [] };
