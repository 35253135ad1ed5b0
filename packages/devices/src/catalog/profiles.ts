import type { CatalogPart } from "./entry.js";

export const profilesCatalog: CatalogPart = { entries: [], solaar: [] };
