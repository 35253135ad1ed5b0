import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

const newToken = () => randomBytes(24).toString("base64url");

function isSame(given: string | null | undefined, token: string | undefined): boolean {
  const [a, b] = [Buffer.from(given ?? ""), Buffer.from(token ?? "")];
  return b.length > 0 && a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Who may use the server. The page is at `/?token=TOKEN`, and all that it loads is below `/TOKEN/`. There is no cookie,
 * since a browser would send it to every other port of this computer too.
 */
export class Access {
  readonly token: string = newToken();
  #launchToken: string | undefined;

  /** For the browser's command line, which other users can see: it works once, and leads to the real one. */
  issueLaunchToken(): string {
    this.#launchToken = newToken();
    return this.#launchToken;
  }

  /** The path below the token, `launch` for a launch token, and nothing for a request that is refused. */
  admit({ headers, socket, url = "" }: IncomingMessage): string | undefined {
    const { host = "", origin } = headers;
    // Another name is a site that has pointed its DNS here.
    if (![`127.0.0.1:${socket.localPort}`, `localhost:${socket.localPort}`].includes(host)) return undefined;
    if (origin !== undefined && origin !== `http://${host}`) return undefined;
    const [, first, rest, query] = /^\/([^/?]*)([^?]*)(?:\?(.*))?$/.exec(url) ?? [];
    if (isSame(first, this.token)) return rest || undefined;
    const given = first === "" && rest === "" ? new URLSearchParams(query).get("token") : undefined;
    if (isSame(given, this.token)) return "/";
    if (!isSame(given, this.#launchToken)) return undefined;
    this.#launchToken = undefined;
    return "launch";
  }
}
