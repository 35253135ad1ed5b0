import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The notices of the packages that these bundled files came from.
 * @param {string[]} files
 */
export function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const texts = readdirSync(folder)
      .filter((file) => /^licen[cs]e/i.test(file))
      .map((file) => readFileSync(join(folder, file), "utf8").trim());
    return [`# ${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
  });
  return `${notices.sort().join("\n\n")}\n`;
}
