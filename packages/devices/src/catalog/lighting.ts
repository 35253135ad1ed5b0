import type { CatalogPart } from "./entry.js";

export const lightingCatalog: CatalogPart = { entries: [], solaar: [] };
