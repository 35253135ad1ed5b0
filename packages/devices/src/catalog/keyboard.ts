import type { CatalogPart } from "./entry.js";

export const keyboardCatalog: CatalogPart = { entries: [], solaar: [] };
