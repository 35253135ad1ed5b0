import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Serves the built page below a path, as many static hosts would. */
export async function serveSite(root: string) {
  const server = createServer(({ url }, response) => {
    const name = new URL(url, "http://host").pathname.replace("/hidkit/", "") || "index.html";
    try {
      const body = readFileSync(join(root, "apps/web/dist", name));
      response.writeHead(200, { "content-type": TYPES[extname(name)] }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/hidkit/`,
    close: () => server.close().closeAllConnections(),
  };
}
