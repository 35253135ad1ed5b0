import type { CatalogPart } from "./entry.js";

export const hostsCatalog: CatalogPart = {
  entries: [{ name: "host.name", type: "string", description: "What the device calls this computer", permanent: true }],
  solaar: [
    {
      name: "change-host",
      ours: "host",
      // Solaar stores the slot from 0, and labels it from 1: "2:laptop".
      value(theirs) {
        if (typeof theirs === "number") return theirs + 1;
        const slot = /^(\d+)(:|$)/.exec(String(theirs).trim())?.[1];
        return slot === undefined ? undefined : Number(slot);
      },
    },
  ],
};
