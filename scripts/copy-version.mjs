// Changesets versions the workspace's packages. The root package `hidkit` takes the version of the CLI.
import { readFileSync, writeFileSync } from "node:fs";

const read = (/** @type {string} */ file) => JSON.parse(readFileSync(file, "utf8"));
const { version } = read("packages/cli/package.json");
writeFileSync("package.json", `${JSON.stringify({ ...read("package.json"), version }, undefined, 2)}\n`);
