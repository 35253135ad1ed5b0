import { writeFileSync } from "node:fs";
import { referencePages } from "./reference-pages.mjs";

for (const [path, text] of Object.entries(referencePages())) writeFileSync(path, text);
