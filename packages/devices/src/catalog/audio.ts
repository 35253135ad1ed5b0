import type { CatalogPart } from "./entry.js";

export const audioCatalog: CatalogPart = { entries: [], solaar: [] };
