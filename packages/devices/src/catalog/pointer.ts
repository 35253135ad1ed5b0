import type { CatalogPart } from "./entry.js";

export const pointerCatalog: CatalogPart = { entries: [], solaar: [] };
