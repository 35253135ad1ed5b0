import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

export interface SiteFile {
  readonly type: string;
  readonly body: Buffer | string;
}

function findSite(): string {
  try {
    return dirname(createRequire(import.meta.url).resolve("@hidkit/web/index.html"));
  } catch {
    // The package `hidkit` has no such dependency, and is laid out as the checkout is.
    return fileURLToPath(new URL("../../../../apps/web/dist", import.meta.url));
  }
}

/** The built page by URL path, read whole so that no request can name another file. `base` is where it is served. */
export function readSite(base: string): ReadonlyMap<string, SiteFile> {
  const folder = findSite();
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  const files = names.map((name): [string, SiteFile] => {
    const [type, body] = [TYPES[extname(name)] ?? "application/octet-stream", readFileSync(join(folder, name))];
    if (name !== "index.html") return [`/${name.replaceAll(sep, "/")}`, { type, body }];
    // The page knows by this element that it has a local back end.
    return ["/", { type, body: body.toString().replace("<head>", `<head><base href="${base}">`) }];
  });
  return new Map(files);
}
