// Publishes the root package `hidkit`, which changesets does not see, unless this version is out already.
import { execSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const { name, version } = JSON.parse(readFileSync("package.json", "utf8"));
const { stdout } = spawnSync("npm", ["view", `${name}@${version}`, "version"], { encoding: "utf8" });
if (stdout.trim() === version) console.log(`${name}@${version} is already published`);
else execSync("npm publish --access public", { stdio: "inherit" });
