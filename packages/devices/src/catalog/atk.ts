import type { CatalogPart } from "./entry.js";

export const atkCatalog: CatalogPart = { entries: [], solaar: [] };
