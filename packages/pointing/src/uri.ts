import { PointingError, quote } from "./errors.js";

const MAX_URI_LENGTH = 65_536;

/** `scheme:name?key=value&…`, decoded. */
export interface Uri {
  /** In lower case. */
  readonly scheme: string;
  readonly name: string;
  /** In the order written. A key may come twice, and a bare one has an empty value. */
  readonly query: readonly (readonly [key: string, value: string])[];
}

export function parseUri(text: string): Uri {
  if (text.length > MAX_URI_LENGTH) throw new PointingError("limit", `a URI is over ${MAX_URI_LENGTH} characters`);
  const [, scheme, name = "", query = ""] = /^([a-z][\w+.-]*):([^?]*)(?:\?(.*))?$/is.exec(text.trim()) ?? [];
  if (!scheme) throw new PointingError("bad-uri", `${quote(text)} is not a URI; expected scheme:name?key=value&…`);
  const pairs = query.split("&").filter((pair) => pair.trim() !== "");
  return {
    scheme: scheme.toLowerCase(),
    // `interp:///a` is the path /a, as in a file URL.
    name: decode(name.replace(/^\/\/(?=\/)/, ""), text),
    query: pairs.map((pair) => {
      const [key = "", ...value] = pair.replaceAll("+", " ").split("=");
      return [decode(key, text).trim(), decode(value.join("="), text).trim()];
    }),
  };
}

export function formatUri({ scheme, name, query }: Uri): string {
  const pairs = query.map(([key, value]) => `${encode(key)}=${encode(value).replace(/%2C/g, ",")}`);
  const path = encode(name).replace(/%2F|%3A|%5C/g, decodeURIComponent);
  return `${scheme}:${path.startsWith("///") ? "//" : ""}${path}${pairs.length > 0 ? `?${pairs.join("&")}` : ""}`;
}

function encode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd"));
}

/** A percent sign that starts no escape stands for itself. */
function decode(part: string, whole: string): string {
  try {
    return part.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  } catch (cause) {
    throw new PointingError("bad-uri", `${quote(whole)} has a percent escape that is not UTF-8`, { cause });
  }
}
